//! Seeded problems with awkward names, written in each format and solved from it. The answer must be
//! the one that the library gives for the numbers themselves.

use crate::json;
use clarkson::{Options, Outcome, Problem, Rational, decimal};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use std::ops::Bound;

const CASES: u64 = 400;

/// Fit for every format. None is longer than a field of fixed MPS.
const NAMES: &str = "x e E1 e2x st ST s.t. bounds bound gen bin semi end End min max free subject to \
    x[a-b] x[-1] x[1,2] x[a:b] x[<=] x[a\\b] x[[+]]y x(a-b) x(1,2) $ $x a$ #1 a.b x' \"q\" é 変数 \
    RHS ROWS NAME ENDATA OBJSENSE MARKER SOS N UP MAX";
const ONLY_IN_MPS: &str = "* *x *RHS* 1 2.5 -1 1e3 a-b a:b <= \\ inf [ (";
const WITH_SPACES: [&str; 4] = ["x[a b]", "x[1 + 2]", "x[ ]", "x[a $b]"];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Format {
    Lp,
    Free,
    Fixed,
}

struct Dice(ChaCha8Rng);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0.next_u32() as usize % count
    }

    fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.below(all.len())]
    }

    /// Above zero.
    fn size(&mut self) -> String {
        let digits = 1 + self.below(99);
        let spellings = [
            format!("{digits}"),
            format!("{digits}.25"),
            format!(".{digits}"),
            format!("{digits}E-1"),
        ];
        spellings[self.below(4)].clone()
    }

    fn number(&mut self) -> String {
        self.pick(&["", "", "-"]).to_owned() + &self.size()
    }

    fn names(&mut self, count: usize, format: Format) -> Vec<&'static str> {
        let mut all: Vec<&str> = NAMES.split(' ').collect();
        all.extend(ONLY_IN_MPS.split(' ').filter(|_| format != Format::Lp));
        all.extend(WITH_SPACES.iter().filter(|_| format != Format::Free));
        (0..count).map(|_| all.swap_remove(self.below(all.len()))).collect()
    }
}

struct Row {
    name: &'static str,
    terms: Vec<(usize, String)>,
    /// `N`, `L` or `G`.
    kind: &'static str,
    limit: String,
    range: Option<String>,
}

/// The first row is the objective, which has every variable.
struct Model {
    maximizing: bool,
    variables: Vec<&'static str>,
    /// For each variable: its type of bound in MPS, and the number.
    bounds: Vec<(&'static str, String)>,
    rows: Vec<Row>,
}

impl Model {
    fn new(dice: &mut Dice, format: Format) -> Self {
        let (width, height) = (1 + dice.below(4), 2 + dice.below(5));
        let (variables, mut rows) = (dice.names(width, format), Vec::new());
        for name in dice.names(height, format) {
            let (kind, sure) = (
                if rows.is_empty() { "N" } else { dice.pick(&["L", "L", "G"]) },
                dice.below(width),
            );
            let mut terms: Vec<_> = (0..width).map(|j| (j, dice.number())).collect();
            terms.retain(|&(j, _)| kind == "N" || j == sure || dice.below(3) > 0);
            // Mostly the origin is feasible.
            let limit = if kind == "G" { format!("-{}", dice.size()) } else { dice.size() };
            let range = (kind != "N" && dice.below(4) == 0).then(|| format!("1{}", dice.size()));
            rows.push(Row { name, terms, kind, limit, range });
        }
        let bounds =
            (0..width).map(|_| (dice.pick(&["UP", "UP", "LO", "FR"]), dice.size())).collect();
        Self { maximizing: dice.below(2) == 0, variables, bounds, rows }
    }

    /// The status and, at an optimum, the objective and the point.
    fn answer(&self) -> Vec<String> {
        let exact = |text: &String| decimal(text).unwrap();
        let dense = |row: &Row| {
            let mut dense = vec![Rational::from(0); self.variables.len()];
            row.terms.iter().for_each(|(j, a)| dense[*j] = exact(a));
            dense
        };
        let state = if self.maximizing { Problem::maximize_exact } else { Problem::minimize_exact };
        let mut lp = state(&dense(&self.rows[0])).unwrap();
        for row in &self.rows[1..] {
            let (near, far) = (exact(&row.limit), row.far_limit());
            let (near, far) =
                (Bound::Included(near), far.map_or(Bound::Unbounded, Bound::Included));
            lp.constrain_exact(
                &dense(row),
                if row.kind == "L" { (far, near) } else { (near, far) },
            )
            .unwrap();
        }
        for (j, (kind, size)) in self.bounds.iter().enumerate() {
            match *kind {
                "UP" => lp.set_bounds_exact(j, Rational::from(0)..=exact(size)),
                "LO" => lp.set_bounds_exact(j, -exact(size)..),
                _ => lp.set_bounds_exact(j, ..),
            }
            .unwrap();
        }
        match lp.solve(&Options::default()).unwrap() {
            Outcome::Optimal(best) => {
                let objective = best.exact_objective() + exact(&self.rows[0].limit);
                let numbers = [&objective].into_iter().chain(best.exact()).map(Rational::to_string);
                ["optimal".to_owned()].into_iter().chain(numbers).collect()
            }
            Outcome::Infeasible(_) => vec!["infeasible".to_owned()],
            Outcome::Unbounded(_) => vec!["unbounded".to_owned()],
        }
    }

    /// A statement starts a line, and may break between any two words.
    fn as_lp(&self, dice: &mut Dice) -> String {
        let mut statements =
            vec![vec![if self.maximizing { "Maximize" } else { "min" }.to_owned()]];
        for row in &self.rows {
            let mut words: Vec<String> = Vec::new();
            words.extend((dice.below(3) > 0).then(|| format!("{}:", row.name)));
            let relation = if row.kind == "L" { "<=" } else { ">=" };
            if let Some(far) = row.far_limit() {
                words.push(format!("{}e-2 {relation} +", far * Rational::from(100)));
            }
            for (index, (j, a)) in row.terms.iter().enumerate() {
                let name = self.variables[*j].to_owned();
                // The same term, in a form that starts with the bare name.
                if index == 0 && dice.below(2) == 0 {
                    words.extend([name.clone(), "-".into(), name.clone()]);
                }
                // A line that ends in `1 <= 2` is ambiguous.
                match index == 0 && row.range.is_some() {
                    true => words.push(format!("+{a} {name}")),
                    false => words.extend([format!("+{a}"), name]),
                }
            }
            words.extend([
                if row.kind == "N" { "+" } else { relation }.to_owned(),
                row.limit.clone(),
            ]);
            statements.push(words);
            statements.extend(
                (row.kind == "N").then(|| vec![dice.pick(&["Subject To", "st"]).to_owned()]),
            );
        }
        statements.push(vec![dice.pick(&["Bounds", "bounds"]).to_owned()]);
        for (name, (kind, size)) in self.variables.iter().zip(&self.bounds) {
            statements.push(match *kind {
                "UP" => vec![name.to_string(), format!("<= {size}")],
                "LO" => vec![format!("-{size} <="), name.to_string()],
                _ => vec![format!("{name} free")],
            });
        }
        let mut text = String::new();
        for words in statements {
            text += "\n";
            words.iter().for_each(|word| {
                text.extend([word.as_str(), dice.pick(&[" ", " ", " ", "\n", " \\ c\n"])])
            });
        }
        text + "\nEnd"
    }

    fn as_mps(&self, dice: &mut Dice, format: Format) -> String {
        let line = |fields: &[&str]| -> String {
            let widths = if format == Format::Fixed { [3, 10, 10, 15, 10, 12] } else { [0; 6] };
            let padded = |(field, width): (&&str, usize)| format!("{field:0$} ", width.max(1) - 1);
            format!(" {}\n", fields.iter().zip(widths).map(padded).collect::<String>())
        };
        let mut sections = vec!["ROWS\n".to_owned(), "COLUMNS\n".to_owned()];
        self.rows.iter().for_each(|row| sections[0] += &line(&[row.kind, row.name]));
        for (j, name) in self.variables.iter().enumerate() {
            let terms =
                self.rows.iter().flat_map(|row| row.terms.iter().map(move |term| (row.name, term)));
            let entries: Vec<[&str; 2]> =
                terms.filter(|(_, term)| term.0 == j).map(|(row, term)| [row, &term.1]).collect();
            for (index, entries) in entries.chunks(1 + dice.below(2)).enumerate() {
                let is_blank = format == Format::Fixed && index > 0 && dice.below(2) == 0;
                sections[1] += &line(
                    &[&["", if is_blank { "" } else { name }], entries.as_flattened()].concat(),
                );
            }
        }
        let sets = [dice.names(3, format), vec![""; 3]];
        let sets = &sets[usize::from(dice.below(4) == 0)];
        let (mut sides, mut ranges, mut bounds) =
            ("RHS\n".to_owned(), "RANGES\n".to_owned(), "BOUNDS\n".to_owned());
        for row in &self.rows {
            let sign = if row.kind == "N" { "-" } else { "" };
            sides += &line(&["", sets[0], row.name, &format!("{sign}{}", row.limit)]);
            ranges.extend(row.range.iter().map(|range| line(&["", sets[1], row.name, range])));
        }
        for (name, (kind, size)) in self.variables.iter().zip(&self.bounds) {
            let number = [("UP", size.clone()), ("LO", format!("-{size}"))]
                .into_iter()
                .find(|it| it.0 == *kind);
            bounds += &line(&[kind, sets[2], name, &number.unwrap_or_default().1]);
        }
        sections.extend([sides, ranges, bounds]);
        let sense = format!("OBJSENSE\n    {}\n", if self.maximizing { "MAX" } else { "MIN" });
        sections.insert(dice.below(6), sense);
        format!("NAME\n{}ENDATA", sections.join("* a comment\n"))
    }
}

impl Row {
    /// The other end of a range.
    fn far_limit(&self) -> Option<Rational> {
        let (near, width) = (decimal(&self.limit).unwrap(), decimal(self.range.as_ref()?).unwrap());
        Some(if self.kind == "L" { near - width } else { near + width })
    }
}

fn round_trip(format: Format) {
    let (mut optimal, mut refused) = (0, 0);
    let cases = std::env::var("PROPTEST_CASES").map_or(CASES, |cases| cases.parse().unwrap());
    for seed in 0..cases {
        let mut dice = Dice(ChaCha8Rng::seed_from_u64(seed));
        let model = Model::new(&mut dice, format);
        let file = if format == Format::Lp {
            model.as_lp(&mut dice)
        } else {
            model.as_mps(&mut dice, format)
        };
        let answer = json(&file);
        // A keyword alone on its line may be refused as a variable, but never misread.
        if format == Format::Lp && answer["status"] == "error" {
            let keywords =
                ["st", "ST", "s.t.", "bounds", "bound", "gen", "bin", "semi", "end", "End", "SOS"];
            assert!(model.variables.iter().any(|name| keywords.contains(name)), "{file}\n{answer}");
            refused += 1;
            continue;
        }
        let variables =
            answer["variables"].as_array().unwrap_or_else(|| panic!("{file}\n{answer}"));
        let values = variables.iter().map(|variable| &variable["value"]["exact"]);
        let found = [&answer["status"], &answer["objective"]["exact"]].into_iter().chain(values);
        let found: Vec<&str> = found.filter_map(|value| value.as_str()).collect();
        assert_eq!(found, model.answer(), "seed {seed}:\n{file}");
        assert!(variables.iter().map(|variable| &variable["name"]).eq(&model.variables), "{file}");
        assert_eq!(answer["rows"], model.rows.len() - 1, "{file}");
        optimal += u64::from(found[0] == "optimal");
    }
    assert!(optimal > cases / 2 && refused <= cases / 20, "{optimal} optimal, {refused} refused");
}

#[test]
fn through_an_lp_file() {
    round_trip(Format::Lp);
}

#[test]
fn through_free_mps() {
    round_trip(Format::Free);
}

#[test]
fn through_fixed_mps() {
    round_trip(Format::Fixed);
}
