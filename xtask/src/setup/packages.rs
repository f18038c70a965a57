//! System packages: installed for root on Debian, and named for everyone else.

use std::{
    fs,
    process::Command,
    sync::{Mutex, PoisonError},
};

use anyhow::{Result, bail};

use super::is_root;
use crate::process::{Run, find, step};

/// One need, in the names of each package manager.
pub struct Packages {
    apt: &'static str,
    dnf: &'static str,
    pacman: &'static str,
}

pub const BROWSER: Packages = Packages {
    apt: "chromium chromium-driver fonts-dejavu-core",
    dnf: "chromium chromedriver dejavu-sans-fonts",
    pacman: "chromium ttf-dejavu",
};

pub const NPM: Packages = Packages {
    apt: "npm",
    dnf: "npm",
    pacman: "npm",
};

pub const WINDOW: Packages = Packages {
    apt: "libgl1 libegl1 libgl1-mesa-dri libglx-mesa0 libxkbcommon-x11-0 libxcursor1 libxi6",
    dnf: "mesa-libGL mesa-libEGL mesa-dri-drivers libxkbcommon-x11 libXcursor libXi",
    pacman: "mesa libxkbcommon-x11 libxcursor libxi",
};

pub const VIRTUAL_DISPLAY: Packages = Packages {
    apt: "xvfb xdotool",
    dnf: "xorg-x11-server-Xvfb xdotool",
    pacman: "xorg-server-xvfb xdotool",
};

/// Installs the packages if dpkg lacks one. Other systems are taken to have them.
pub fn install_missing(purpose: &str, packages: &Packages) -> Result<()> {
    let query = Command::new("dpkg-query")
        .args(["--show", "--showformat=${db:Status-Status}\\n"])
        .args(packages.apt.split(' '))
        .output();
    let Ok(query) = query else { return Ok(()) };
    let states = String::from_utf8_lossy(&query.stdout);
    if query.status.success() && states.lines().all(|state| state == "installed") {
        return Ok(());
    }
    install(purpose, packages)
}

pub fn install(purpose: &str, packages: &Packages) -> Result<()> {
    // Tests ask from several threads, and apt runs once at a time.
    static APT: Mutex<()> = Mutex::new(());

    if !may_install() {
        bail!(
            "system packages are missing for {purpose}. {}",
            advice(packages)
        );
    }
    let _turn = APT.lock().unwrap_or_else(PoisonError::into_inner);
    step(format!("Installing {} for {purpose}", packages.apt));
    Command::new("apt-get").args(["update", "-qq"]).run()?;
    Command::new("apt-get")
        .env("DEBIAN_FRONTEND", "noninteractive")
        .args(["install", "-y", "-qq", "--no-install-recommends"])
        .args(packages.apt.split(' '))
        .run()
}

pub fn may_install() -> bool {
    let release = fs::read_to_string("/etc/os-release").unwrap_or_default();
    release.lines().any(|line| line == "ID=debian") && is_root()
}

fn advice(packages: &Packages) -> String {
    let managers = [
        ("apt-get", "install", packages.apt),
        ("dnf", "install", packages.dnf),
        ("pacman", "-S", packages.pacman),
    ];
    match managers.iter().find(|(name, ..)| find(name).is_some()) {
        Some((name, verb, list)) => format!("Run:\n\n    sudo {name} {verb} {list}\n"),
        None => format!("Install what Debian calls: {}", packages.apt),
    }
}
