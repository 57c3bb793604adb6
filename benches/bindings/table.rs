//! Printing rows, and the mean of each column of ratios.

/// A number, or NaN where a peer lacks the function.
#[derive(Clone, Copy)]
pub enum Cell {
    Nanoseconds(f64),
    Ratio(f64),
    Count(f64),
}

pub struct Table {
    headings: &'static [&'static str],
    ratios: Vec<Vec<f64>>,
}

impl Table {
    pub fn new(title: &str, headings: &'static [&'static str]) -> Self {
        println!(
            "\n{title}\n\n| | {} |\n|---|{}",
            headings.join(" | "),
            "---|".repeat(headings.len())
        );
        Self { headings, ratios: vec![Vec::new(); headings.len()] }
    }

    pub fn row(&mut self, name: &str, cells: &[Cell]) {
        print!("| {name} |");
        for (&cell, ratios) in cells.iter().zip(&mut self.ratios) {
            match cell {
                Cell::Nanoseconds(x) | Cell::Ratio(x) | Cell::Count(x) if x.is_nan() => {
                    print!(" |")
                }
                Cell::Nanoseconds(x) => print!(" {x:.2} |"),
                Cell::Count(x) => print!(" {x} |"),
                Cell::Ratio(x) => {
                    ratios.push(x);
                    print!(" {x:.2} |");
                }
            }
        }
        println!();
    }

    pub fn finish(self) {
        println!();
        for (heading, ratios) in self.headings.iter().zip(self.ratios) {
            if let Some(least) = ratios.iter().copied().reduce(f64::min) {
                let mean = ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64);
                println!(
                    "{heading}: geometric mean {mean:.2} of {}, least {least:.2}",
                    ratios.len()
                );
            }
        }
    }
}
