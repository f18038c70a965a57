use egui::{Atoms, IntoAtoms};

/// A widget's label. egui copies `Atoms` into a list of its own, but this hands its list over.
pub(super) struct Label<'a>(Atoms<'a>);

impl<'a> Label<'a> {
    pub(super) fn new(label: impl IntoAtoms<'a>) -> Self {
        Self(label.into_atoms())
    }
}

impl<'a> IntoAtoms<'a> for Label<'a> {
    fn collect(self, atoms: &mut Atoms<'a>) {
        if atoms.is_empty() {
            *atoms = self.0;
        } else {
            atoms.extend_right(self.0);
        }
    }
}
