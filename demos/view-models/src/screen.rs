use strum::{Display, VariantArray};

/// The tabs of both demos, in their order.
#[derive(Clone, Copy, PartialEq, Display, VariantArray)]
pub enum Screen {
    #[strum(to_string = "Account")]
    Login,
    Notes,
    Market,
    Gallery,
    Settings,
}

impl Screen {
    /// What an address or the command line calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Login => "login",
            Self::Notes => "notes",
            Self::Market => "market",
            Self::Gallery => "gallery",
            Self::Settings => "settings",
        }
    }

    /// An unknown name gives the first.
    pub fn named(name: &str) -> Self {
        let mut all = Self::VARIANTS.iter().copied();
        all.find(|screen| screen.name().eq_ignore_ascii_case(name))
            .unwrap_or(Self::Login)
    }
}
