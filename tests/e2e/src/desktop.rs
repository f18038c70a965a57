//! A real window on a virtual display, with keys and clicks from xdotool.

use std::{
    error::Error,
    marker::PhantomData,
    path::PathBuf,
    process::{Command, Stdio},
    sync::OnceLock,
    thread,
};

use x11rb::{
    protocol::xproto::{ClientMessageEvent, ConnectionExt, EventMask, ImageFormat},
    rust_connection::RustConnection,
};
use xtask::{
    cargo::{self, Profile},
    process::Run,
    setup,
};

use crate::{Image, eventually, program::Program, wait_for};

/// The command that opens the egui demo, for [`Display::open`].
pub fn desktop_demo() -> Command {
    static BUILT: OnceLock<PathBuf> = OnceLock::new();
    Command::new(BUILT.get_or_init(|| cargo::build_native("demo-egui", Profile::Dev).unwrap()))
}

/// An X server with no screen and no window manager. It stops when dropped.
pub struct Display {
    name: String,
    server: Program,
}

impl Display {
    /// Starts one on a free display number.
    pub fn start() -> Self {
        setup::virtual_display().unwrap();
        let mut server = Program::start(
            Command::new("Xvfb")
                .args(["-displayfd", "1", "-nolisten", "tcp", "-noreset"])
                // Without auto-repeat, a key that a busy machine is slow to release types once.
                .args(["-r", "-screen", "0", "1280x1024x24"])
                .stderr(Stdio::null()),
        );
        let number = server.wait_for_line("Xvfb", |line| line.parse::<u32>().ok());
        let name = format!(":{number}");
        Self { name, server }
    }

    /// Runs a program, waits for its window and gives that the keyboard.
    #[track_caller]
    pub fn open(&self, command: &mut Command) -> Window<'_> {
        command.env("DISPLAY", &self.name);
        command.env("WINIT_X11_SCALE_FACTOR", "1");
        let mut program = Program::start(command.env_remove("WAYLAND_DISPLAY"));
        let process = program.id().to_string();
        let id = wait_for("a window", || {
            program.assert_running();
            let mut search = xdotool(&self.name);
            let found = search.args(["search", "--onlyvisible", "--pid", &process]);
            found.read().ok()?.lines().next()?.parse().ok()
        });
        let window = Window {
            id,
            display: self.name.clone(),
            program,
            _server: PhantomData,
        };
        window.xdotool(&["windowfocus", "--sync", &id.to_string()]);
        window
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        // Killed outright, Xvfb would leave its socket behind.
        let id = self.server.id().to_string();
        let asked = Command::new("sh").args(["-c", "kill $0", &id]).run();
        if asked.is_ok() {
            self.server.wait_for_exit();
        }
    }
}

/// A program and its window. The program is killed when this is dropped.
pub struct Window<'display> {
    id: u32,
    display: String,
    program: Program,
    _server: PhantomData<&'display Display>,
}

impl Window<'_> {
    /// Types key by key.
    pub fn type_text(&self, text: &str) {
        self.xdotool(&["type", "--", text]);
    }

    /// Presses a key or a chord, by X's names: `Return`, `shift+Tab`, `ctrl+z`.
    pub fn press(&self, keys: &str) {
        self.xdotool(&["key", keys]);
    }

    /// Clicks at a point, measured from the window's top left corner.
    pub fn click_at(&self, x: u32, y: u32) {
        let [id, x, y] = [self.id, x, y].map(|number| number.to_string());
        self.xdotool(&["mousemove", "--window", &id, &x, &y, "click", "1"]);
    }

    /// The text of its title bar.
    pub fn title(&self) -> String {
        self.xdotool(&["getwindowname", &self.id.to_string()])
    }

    /// Gives it another size.
    pub fn resize(&self, width: u32, height: u32) {
        let [id, w, h] = [self.id, width, height].map(|number| number.to_string());
        self.xdotool(&["windowsize", &id, &w, &h]);
        eventually("the new size", || {
            let image = self.screenshot();
            (image.width(), image.height()) == (width, height)
        });
    }

    /// What it shows now. Taking this sends the program no event.
    pub fn screenshot(&self) -> Image {
        self.try_screenshot().unwrap()
    }

    /// The lines that the program has printed so far.
    pub fn output(&self) -> Vec<String> {
        self.program.output()
    }

    /// Asks it to close, as the button in a title bar does, and waits for a successful exit.
    #[track_caller]
    pub fn close(&mut self) {
        self.ask_to_close().unwrap();
        let status = self.program.wait_for_exit();
        assert!(status.success(), "the program ended with {status}");
    }

    /// Ends the program with no warning, as `kill -9` does.
    pub fn kill(&mut self) {
        self.program.kill();
    }

    fn xdotool(&self, args: &[&str]) -> String {
        xdotool(&self.display).args(args).read().unwrap()
    }

    fn try_screenshot(&self) -> Result<Image, Box<dyn Error>> {
        let (x, _) = RustConnection::connect(Some(&self.display))?;
        let size = x.get_geometry(self.id)?.reply()?;
        let (width, height) = (size.width, size.height);
        let image = x.get_image(ImageFormat::Z_PIXMAP, self.id, 0, 0, width, height, !0)?;
        let bytes = image.reply()?.data;
        let pixels = bytes.chunks(4).map(|bgr| [bgr[2], bgr[1], bgr[0]]);
        Ok(Image::new(width.into(), height.into(), pixels.collect()))
    }

    fn ask_to_close(&self) -> Result<(), Box<dyn Error>> {
        let (x, _) = RustConnection::connect(Some(&self.display))?;
        let protocols = x.intern_atom(false, b"WM_PROTOCOLS")?.reply()?.atom;
        let delete = x.intern_atom(false, b"WM_DELETE_WINDOW")?.reply()?.atom;
        let event = ClientMessageEvent::new(32, self.id, protocols, [delete, 0, 0, 0, 0]);
        let sent = x.send_event(false, self.id, EventMask::NO_EVENT, event)?;
        Ok(sent.check()?)
    }
}

impl Drop for Window<'_> {
    fn drop(&mut self) {
        if !thread::panicking() {
            return;
        }
        eprintln!("the program printed:\n{}", self.output().join("\n"));
        if self.program.is_running()
            && let Ok(image) = self.try_screenshot()
        {
            image.keep_as_evidence();
        }
    }
}

fn xdotool(display: &str) -> Command {
    let mut command = Command::new("xdotool");
    command.env("DISPLAY", display).env("LC_ALL", "C.UTF-8");
    command
}
