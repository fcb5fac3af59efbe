//! The tables, the means under them, and the reasons for their gaps.

use nerode_harness::{Ratios, duration, heading, rate, row, times};

use crate::contest::Row;
use crate::engines::Contestant;
use crate::failure::Failure;

#[derive(Clone, Copy)]
pub enum Table {
    Searching,
    Compiling,
}

impl Table {
    /// The engines beside the `regex` crate. Generated code has nothing to compile when it runs.
    pub fn rivals(self) -> &'static [Contestant] {
        use Contestant::{Generated, Matcher, Pcre2, Resharp};
        match self {
            Self::Searching => &[Generated, Matcher, Resharp, Pcre2],
            Self::Compiling => &[Matcher, Resharp, Pcre2],
        }
    }

    pub fn print_heading(self) {
        let (work, columns) = match self {
            Self::Searching => ("searches", &["Search", "Model", "Bytes", "`regex`, MB/s"][..]),
            Self::Compiling => ("compilations", &["Pattern", "`regex`"][..]),
        };
        let rivals = self.rivals().iter().map(|rival| rival.name());
        heading(
            &format!("rebar's curated {work}, in times the speed of `regex`"),
            &columns.iter().copied().chain(rivals).collect::<Vec<_>>(),
        );
    }

    pub fn print_row(self, Row { name, model, bytes, baseline, ratios, .. }: &Row) {
        let mut cells = vec![name.clone()];
        match self {
            Self::Searching => cells.extend([
                model.name().to_owned(),
                bytes.to_string(),
                cell(baseline, |seconds| rate(*bytes, seconds)),
            ]),
            Self::Compiling => cells.push(cell(baseline, duration)),
        }
        cells.extend(ratios.iter().map(|(_, ratio)| cell(ratio, times)));
        row(&cells);
    }

    pub fn print_summary(self, rows: &[Row]) {
        let subset =
            |keep: fn(&Row) -> bool| rows.iter().filter(|row| keep(row)).collect::<Vec<_>>();
        self.print_means(
            &format!("Of all {} rows, those that each engine runs", rows.len()),
            &subset(|_| true),
        );
        let subsets = [
            (
                "Only the rows that every engine runs",
                subset(|row| row.ratios.iter().all(|(_, ratio)| ratio.is_ok())),
            ),
            ("Only the rows with rebar's own texts", subset(|row| row.has_own_text)),
            ("Only the rows with groups", subset(|row| row.model.needs_groups())),
        ];
        for (title, subset) in subsets {
            if (1..rows.len()).contains(&subset.len()) {
                self.print_means(title, &subset);
            }
        }
        if rows.iter().any(|row| !row.has_own_text) {
            println!(
                "\nA row that names a text is not rebar's benchmark: the checkout lacks its haystack."
            );
            println!("There the count is checked against that of `regex`.");
        }
        print_failures(rows.iter().flat_map(|row| {
            let rivals = row.ratios.iter().map(|(rival, ratio)| (*rival, ratio));
            let all = [(Contestant::Regex, &row.baseline)].into_iter().chain(rivals);
            all.map(|(who, figure)| (row.name.clone(), who, figure))
        }));
    }

    fn print_means(self, title: &str, rows: &[&Row]) {
        print_means(title, self.rivals(), rows, |row| row.name.clone(), |row, who| row.ratio(who));
    }
}

/// The mean of each rival against the `regex` crate, and of generated code against PCRE2's JIT.
pub fn print_means<R>(
    title: &str,
    rivals: &[Contestant],
    rows: &[R],
    name: impl Fn(&R) -> String,
    ratio: impl Fn(&R, Contestant) -> Option<f64>,
) {
    use Contestant::{Generated, Pcre2};
    let print = |label: &str, figure: &dyn Fn(&R) -> Option<f64>| {
        let mut ratios = Ratios::default();
        for row in rows {
            if let Some(figure) = figure(row) {
                ratios.push(name(row), figure);
            }
        }
        println!("- {label}: {ratios}.");
    };
    println!("\n{title}:\n");
    for &rival in rivals {
        print(rival.name(), &|row| ratio(row, rival));
    }
    if rivals.contains(&Generated) {
        let label = format!("{}, against {}", Generated.name(), Pcre2.name());
        print(&label, &|row| Some(ratio(row, Generated)? / ratio(row, Pcre2)?));
    }
}

pub fn cell(figure: &Result<f64, Failure>, show: impl Fn(f64) -> String) -> String {
    figure.as_ref().map_or_else(|failure| failure.label().to_owned(), |&figure| show(figure))
}

/// Lists the failures among `figures`, each of which comes with its row and its engine.
pub fn print_failures<'a>(
    figures: impl Iterator<Item = (String, Contestant, &'a Result<f64, Failure>)>,
) {
    let mut lines = Vec::new();
    for (row, who, figure) in figures {
        if let Err(failure) = figure
            && let Some(detail) = failure.detail()
        {
            lines.push(format!("- {row}, {}, {}: {detail}", who.name(), failure.label()));
        }
    }
    if !lines.is_empty() {
        println!("\nWhat went wrong:\n\n{}", lines.join("\n"));
    }
}
