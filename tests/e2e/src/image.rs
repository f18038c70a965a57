//! Screenshots: all that a test can see of a canvas or a window.

use std::{fmt, fs, io::Cursor, path::Path, thread};

use xtask::workspace::Workspace;

/// Rows of red, green and blue pixels, from the top left.
#[derive(Clone, PartialEq, Eq)]
pub struct Image {
    width: u32,
    height: u32,
    pixels: Vec<[u8; 3]>,
}

impl Image {
    pub(crate) fn new(width: u32, height: u32, pixels: Vec<[u8; 3]>) -> Self {
        assert_eq!(pixels.len(), (width * height) as usize);
        Self {
            width,
            height,
            pixels,
        }
    }

    pub(crate) fn from_png(bytes: &[u8]) -> Self {
        let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
        let mut buffer = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut buffer).unwrap();
        let pixels = buffer[..frame.buffer_size()].chunks(frame.color_type.samples());
        let pixels = pixels.map(|pixel| [pixel[0], pixel[1], pixel[2]]);
        Self::new(frame.width, frame.height, pixels.collect())
    }

    /// Its width in pixels.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// Its height in pixels.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The colour at one point.
    #[track_caller]
    pub fn pixel(&self, x: u32, y: u32) -> [u8; 3] {
        let is_inside = x < self.width && y < self.height;
        assert!(is_inside, "({x}, {y}) is outside {self:?}");
        self.pixels[(y * self.width + x) as usize]
    }

    /// The part whose top left corner is at `x` and `y`.
    pub fn crop(&self, x: u32, y: u32, width: u32, height: u32) -> Self {
        let points = (y..y + height).flat_map(|y| (x..x + width).map(move |x| (x, y)));
        let pixels = points.map(|(x, y)| self.pixel(x, y));
        Self::new(width, height, pixels.collect())
    }

    /// How many pixels pass `test`.
    pub fn count(&self, test: impl Fn([u8; 3]) -> bool) -> usize {
        self.pixels.iter().filter(|pixel| test(**pixel)).count()
    }

    /// Writes a PNG file.
    pub fn save(&self, path: impl AsRef<Path>) {
        let file = fs::File::create(path).unwrap();
        let mut encoder = png::Encoder::new(file, self.width, self.height);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header().unwrap();
        writer.write_image_data(self.pixels.as_flattened()).unwrap();
    }

    /// Saves it under the name of the test that is failing.
    pub(crate) fn keep_as_evidence(&self) {
        let Ok(workspace) = Workspace::get() else {
            return;
        };
        let folder = workspace.target_dir.join("tmp/e2e");
        let test = thread::current()
            .name()
            .unwrap_or("test")
            .replace("::", "-");
        if fs::create_dir_all(&folder).is_ok() {
            let path = folder.join(test + ".png");
            self.save(&path);
            eprintln!("screenshot: {}", path.display());
        }
    }
}

impl fmt::Debug for Image {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an image of {} by {}", self.width, self.height)
    }
}
