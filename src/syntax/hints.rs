//! Patterns that are valid here, but were probably written for another dialect, or by mistake.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};

/// A place in a pattern, what it means here, and what to write instead.
pub(crate) type Hint = (Range<usize>, &'static str, String);

/// `is_listed` is whether it is a line of a file. There, `/text/` with nothing else to show for it is taken as a path.
pub(crate) fn hints(pattern: &str, is_listed: bool) -> Vec<Hint> {
    let mut hints: Vec<Hint> = delimiters(pattern, is_listed).into_iter().collect();
    hints.extend(is_listed.then(|| last_blanks(pattern)).flatten());
    hints.extend(possessives(pattern));
    hints
}

/// Each `+` that follows another quantifier.
pub(crate) fn possessives(pattern: &str) -> Vec<Hint> {
    if ["*+", "++", "?+", "}+"].iter().any(|pair| pattern.contains(pair))
        && let Ok(ast) = ast::parse::Parser::new().parse(pattern)
    {
        let Ok(hints) = ast::visit(&ast, Possessives(Vec::new()));
        return hints;
    }
    Vec::new()
}

fn last_blanks(pattern: &str) -> Option<Hint> {
    let visible = pattern.trim_end();
    let help = r"remove them, or write `[ ]` or `\t` to show that they are meant".to_owned();
    (visible.len() < pattern.len() && !visible.ends_with('\\') && !pattern.contains("(?x"))
        .then_some((visible.len()..pattern.len(), "these blanks are part of the pattern", help))
}

fn delimiters(pattern: &str, is_listed: bool) -> Option<Hint> {
    let (body, flags) = pattern.strip_prefix('/')?.rsplit_once('/')?;
    let is_flag = |(at, c): (usize, char)| "gimsuxyUD".contains(c) && !flags[..at].contains(c);
    let is_anchored = body.starts_with('^') || body.ends_with('$');
    let is_path = body.replace(r"\/", "").contains('/') || (is_listed && flags.is_empty());
    if body.is_empty()
        || body.ends_with('\\')
        || !flags.char_indices().all(is_flag)
        || (is_path && !is_anchored)
    {
        return None;
    }
    let kept: String = flags.chars().filter(|&flag| "imsxU".contains(flag)).collect();
    let front = if kept.is_empty() { kept } else { format!("(?{kept})") };
    let body = if body.len() <= 60 { body } else { "…" };
    let help = format!(r"if they are delimiters, write `{front}{body}`; if not, start with `\/`");
    Some((0..pattern.len(), "these slashes match slashes: a pattern has no delimiters", help))
}

struct Possessives(Vec<Hint>);

impl ast::Visitor for Possessives {
    type Output = Vec<Hint>;
    type Err = std::convert::Infallible;

    fn finish(self) -> Result<Vec<Hint>, Self::Err> {
        Ok(self.0)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        if let Ast::Repetition(outer) = ast
            && let Ast::Repetition(inner) = &*outer.ast
            && outer.op.kind == ast::RepetitionKind::OneOrMore
        {
            let message = "this is no possessive quantifier: the `+` repeats the repetition";
            let help = "drop the `+` only if giving back text never helps the rest to match: a \
                possessive `a++a` matches nothing, unlike `a+a`; to repeat, write `(?:…)+`";
            self.0.push((
                inner.op.span.start.offset..outer.op.span.end.offset,
                message,
                help.into(),
            ));
        }
        Ok(())
    }
}
