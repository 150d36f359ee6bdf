//! A square of the plane, with a grid, labels and marked points.

/// The side of the square in the picture, and the room around it.
const SIDE: f64 = 520.0;
const LEFT: f64 = 90.0;
const TOP: f64 = 50.0;
const TITLE_CHARACTERS: usize = 69;
/// Grid lines in each direction, at most.
const GRID_LINES: f64 = 8.0;

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn shortened(text: &str) -> String {
    let mut shown: String = text.chars().take(TITLE_CHARACTERS).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    escaped(&shown)
}

pub struct Canvas {
    /// The lower left corner, and the side. Both axes have one scale.
    pub corner: [f64; 2],
    pub span: f64,
    parts: Vec<String>,
}

impl Canvas {
    /// The square about the origin and some points, `margin` times as wide as they need, or else `default_span` wide.
    pub fn around(points: &[[f64; 2]], margin: f64, default_span: f64) -> Self {
        let range = |axis: usize| {
            points.iter().fold([0.0, 0.0], |[low, high]: [f64; 2], point| [low.min(point[axis]), high.max(point[axis])])
        };
        let ranges = [range(0), range(1)];
        let needed = ranges.iter().map(|[low, high]| high - low).fold(0.0, f64::max);
        let span = margin * if needed > 0.0 { needed } else { default_span };
        Self { corner: ranges.map(|[low, high]| (low + high - span) / 2.0), span, parts: Vec::new() }
    }

    /// Where a point of the plane is in the picture.
    fn place(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [LEFT + (x - self.corner[0]) / self.span * SIDE, TOP + SIDE - (y - self.corner[1]) / self.span * SIDE]
    }

    /// Draws the title, the axes with their names, and the grid.
    pub fn frame(&mut self, title: &str, [across, up]: [&str; 2]) {
        let middle = LEFT + SIDE / 2.0;
        let right = LEFT + SIDE;
        let bottom = TOP + SIDE;
        self.parts.extend([
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 640" width="640" height="640" font-family="sans-serif" font-size="13" text-anchor="middle">"#.to_string(),
            r#"<rect width="640" height="640" fill="white"/>"#.to_string(),
            format!(r#"<text x="{middle}" y="30" font-size="15">{}</text>"#, shortened(title)),
            format!(r#"<text x="{middle}" y="{}">{}</text>"#, bottom + 46.0, escaped(across)),
            format!(r#"<text transform="translate(24 {}) rotate(-90)">{}</text>"#, TOP + SIDE / 2.0, escaped(up)),
        ]);
        let decade = 10f64.powf((self.span / GRID_LINES).log10().floor());
        let steps = [1.0, 2.0, 5.0].map(|k| k * decade);
        let step = steps.into_iter().find(|step| self.span / step <= GRID_LINES).unwrap_or(10.0 * decade);
        let decimals = (-step.log10()).ceil().max(0.0) as usize;
        for (axis, start) in self.corner.into_iter().enumerate() {
            for k in (start / step).ceil() as i64..=((start + self.span) / step).floor() as i64 {
                let value = k as f64 * step;
                let colour = if k == 0 { "#555" } else { "#e2e2e2" };
                let label =
                    if decimals > 5 || step > 1e5 { format!("{value:.1e}") } else { format!("{value:.decimals$}") };
                let [x, y] = self.place([value, value]);
                self.parts.push(if axis == 0 {
                    format!(r#"<path d="M{x:.1} {TOP}V{bottom}" stroke="{colour}"/><text x="{x:.1}" y="{}">{label}</text>"#, bottom + 20.0)
                } else {
                    format!(r#"<path d="M{LEFT} {y:.1}H{right}" stroke="{colour}"/><text x="{}" y="{y:.1}" dy="4" text-anchor="end">{label}</text>"#, LEFT - 8.0)
                });
            }
        }
        self.parts.push(format!(
            r##"<rect x="{LEFT}" y="{TOP}" width="{SIDE}" height="{SIDE}" fill="none" stroke="#555"/>"##
        ));
    }

    /// Writes a line of the legend, above the square.
    pub fn legend(&mut self, line: usize, text: &str, colour: &str) {
        let x = LEFT + SIDE / 2.0;
        let y = 20 + 18 * line;
        self.parts.push(format!(r#"<text x="{x}" y="{y}" fill="{colour}">{}</text>"#, shortened(text)));
    }

    pub fn segments(&mut self, segments: &[[[f64; 2]; 2]], colour: &str) {
        let segment = |ends: &[[f64; 2]; 2]| {
            let [[a, b], [c, d]] = ends.map(|end| self.place(end));
            format!("M{a:.1} {b:.1}L{c:.1} {d:.1}")
        };
        let path: String = segments.iter().map(segment).collect();
        self.parts.push(format!(
            r#"<path d="{path}" fill="none" stroke="{colour}" stroke-width="1.8" stroke-linecap="round"/>"#
        ));
    }

    /// Marks one of `count` points. Its label shows on hovering.
    pub fn mark(&mut self, point: [f64; 2], count: usize, label: &str, colour: &str) {
        let [x, y] = self.place(point);
        let radius = if count > 100 { 2.5 } else { 4.0 };
        self.parts.push(format!(
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{colour}" fill-opacity="0.8"><title>{}</title></circle>"#,
            escaped(label)
        ));
    }

    pub fn finish(self) -> String {
        self.parts.join("\n") + "\n</svg>\n"
    }
}
