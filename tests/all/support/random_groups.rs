//! Random patterns that are rich in groups, with texts that they match, and random templates.

use nerode::{Compiler, Patterns};
use quickcheck::{Arbitrary, Gen};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::Hir;

use super::drawing::{Drawer, Style};
use super::group_oracle::GroupOracle;
use super::random::{
    ASSERTIONS, BYTE_ONLY, CHARACTER_ONLY, CLASSES, LETTERS, REPEATS, Text, below, pick,
};

/// Atoms that compete for the same text, so that priorities decide the groups.
const RIVALS: &[&str] = &["a", "a", "b", "ab", "[ab]", "a*", "a?", "a*?", "b??", ".", ""];

/// Writes one pattern, and numbers its groups as they open.
struct Writer<'g> {
    g: &'g mut Gen,
    atoms: &'static [&'static [&'static str]],
    groups: usize,
}

impl Writer<'_> {
    fn pattern(&mut self, size: usize) -> String {
        let is_group = below(self.g, 5) < 2;
        self.groups += usize::from(is_group);
        let opening = match (is_group, below(self.g, 3)) {
            (false, _) => "(?:".to_owned(),
            (true, 0) if self.groups == 4 => "(?<é4>".to_owned(),
            (true, 0) => format!("(?<g{}>", self.groups),
            (true, _) => "(".to_owned(),
        };
        let body = if below(self.g, 8) == 0 {
            self.pattern(size)
        } else if size <= 1 {
            let kind = pick(self.g, self.atoms);
            pick(self.g, kind).to_owned()
        } else {
            let left = 1 + below(self.g, size - 1);
            self.pattern(left) + pick(self.g, &["|", "|", "", "", ""]) + &self.pattern(size - left)
        };
        match below(self.g, 9) {
            0 | 1 => format!("{opening}{body}){}", pick(self.g, REPEATS)),
            2 => format!("{opening}{body}){}?", pick(self.g, REPEATS)),
            _ if is_group || body.contains('|') => format!("{opening}{body})"),
            _ => body,
        }
    }
}

/// A pattern with at least one group, over bytes or characters.
pub fn grouped_pattern(g: &mut Gen, bytes: bool) -> String {
    let atoms: &[&[&str]] = match (below(g, 3), bytes) {
        (0, _) => &[RIVALS],
        (_, false) => &[RIVALS, RIVALS, LETTERS, LETTERS, CLASSES, ASSERTIONS, CHARACTER_ONLY],
        (_, true) => &[RIVALS, RIVALS, LETTERS, &["[^a]", "[a-cé]"], ASSERTIONS, BYTE_ONLY],
    };
    loop {
        let size = 1 + below(g, 6);
        let mut writer = Writer { g, atoms, groups: 0 };
        let pattern = writer.pattern(size);
        if writer.groups > 0 {
            return match below(g, 12) {
                0 | 1 => format!("^{pattern}"),
                2 => format!("^{pattern}$"),
                3 => format!("{pattern}$"),
                _ => pattern,
            };
        }
    }
}

/// One pattern, a list or a set, and a seed for its texts.
#[derive(Clone, Debug)]
pub struct Grouped {
    pub sources: Vec<String>,
    pub is_set: bool,
    pub bytes: bool,
    pub seed: u64,
}

impl Arbitrary for Grouped {
    fn arbitrary(g: &mut Gen) -> Self {
        let (bytes, count) = (below(g, 3) == 0, pick(g, &[1, 1, 1, 1, 1, 1, 2, 3]));
        let mut sources: Vec<String> = (0..count).map(|_| grouped_pattern(g, bytes)).collect();
        if count > 1 && below(g, 3) == 0 {
            sources[below(g, count)] = pick(g, LETTERS).to_owned();
        }
        let is_set = count > 1 && below(g, 2) == 0;
        Self { sources, is_set, bytes, seed: below(g, 1 << 28) as u64 }
    }
}

impl Grouped {
    pub fn single(pattern: &str, bytes: bool) -> Self {
        Self { sources: vec![pattern.to_owned()], is_set: false, bytes, seed: 0 }
    }

    pub fn patterns(&self) -> Patterns {
        if self.is_set { Patterns::set(&self.sources) } else { Patterns::any(&self.sources) }
    }

    pub fn compiler(&self) -> Compiler {
        Compiler::new().bytes(self.bytes)
    }

    pub fn oracle(&self) -> GroupOracle {
        GroupOracle::new(&self.sources, self.bytes, self.is_set)
    }

    /// Short texts without end: strings of the patterns among noise, some with a byte missing.
    pub fn texts(&self) -> impl Iterator<Item = Text> + use<> {
        const NOISE: &[&str] = &["a", "a", "b", "b", "ab", "c", " ", "\n", "\r\n", "é", "€", "7"];
        const INVALID: &[&[u8]] = &[b"\xFF", b"\x80", b"\xC3", b"\xE2\x82"];
        let parse = |it: &String| ParserBuilder::new().utf8(false).build().parse(it).unwrap();
        let trees: Vec<Hir> = self.sources.iter().map(parse).collect();
        let mut drawer = Drawer::new(self.seed, Style { printable_percent: 60, extra_turns: 2 });
        std::iter::repeat_with(move || {
            let mut text = Vec::new();
            for _ in 0..1 + drawer.below(5) {
                match drawer.below(20) {
                    0 => text.extend(drawer.pick(INVALID)),
                    1..12 => text.extend(drawer.pick(NOISE).as_bytes()),
                    _ => {
                        let tree = &trees[drawer.below(trees.len())];
                        drawer.draw(tree, &mut text);
                    }
                }
            }
            text.truncate(100);
            if !text.is_empty() && drawer.below(6) == 0 {
                text.remove(drawer.below(text.len()));
            }
            Text(text)
        })
    }
}

/// A pattern whose groups the pieces of a [`Template`] name, and a text for it.
pub const TEMPLATE_PATTERN: &str = r"(?<a>\w)(?<é>-)?(?<a_1>\d)(?<a.b[0]>!)?";
pub const TEMPLATE_TEXT: &str = "é1, x-2! y";

/// A template with every kind of reference, whole and broken. Some are not valid UTF-8.
#[derive(Clone, Debug)]
pub struct Template(pub Text);

impl Arbitrary for Template {
    fn arbitrary(g: &mut Gen) -> Self {
        const PIECES: &str = "$ $ $ $$ ${ ${ ${} { } } $0 $1 $2 $3 $5 $1a ${1}a $01 ${+1} ${-1} \
            $4294967297 $18446744073709551615 $18446744073709551617 ${99999999999999999999999} \
            $a ${a} $a_1 $é ${é} ${a.b[0]} $a.b[0] $missing ${$1} 0 1 2 a _ é € - \\";
        let pieces: Vec<&[u8]> = PIECES.split(' ').map(str::as_bytes).collect();
        let piece = |g: &mut Gen| match below(g, 30) {
            0 => &b"\xFF"[..],
            1 => b" ",
            _ => pick(g, &pieces),
        };
        Self(Text((0..below(g, 7)).flat_map(|_| piece(g)).copied().collect()))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.0.shrink().map(Self))
    }
}
