//! Reading a template for replacements, in the syntax of the `regex` crate.
//!
//! `$name` takes all the ASCII letters, digits and `_` that follow, and `${name}` all up to the next
//! `}`. `$$` is one `$`, and so is any `$` that starts neither form.

use crate::groups::text::Text;

pub enum Piece<'t, T: ?Sized> {
    Literal(&'t T),
    /// The name of a group, or its number.
    Group(&'t str),
}

pub fn pieces<T: Text + ?Sized>(template: &T) -> impl Iterator<Item = Piece<'_, T>> {
    let (mut at, last_brace) = (0, template.as_ref().iter().rposition(|&byte| byte == b'}'));
    core::iter::from_fn(move || {
        let rest = &template.as_ref()[at..];
        let literal = |len| (Piece::Literal(template.part(at..at + len)), len);
        let len =
            |from, is_in: fn(&u8) -> bool| rest.iter().skip(from).take_while(|b| is_in(b)).count();
        let group = |name, len| Some((Piece::Group(str::from_utf8(name).ok()?), len));
        let (piece, len) = match rest {
            [] => return None,
            [b'$', b'$', ..] => (literal(1).0, 2),
            [b'$', b'{', name @ ..] if last_brace > Some(at) => {
                let len = len(2, |&byte| byte != b'}');
                group(&name[..len], len + 3).unwrap_or_else(|| literal(1))
            }
            [b'$', name @ ..] => {
                let len = len(1, |&byte| byte == b'_' || byte.is_ascii_alphanumeric());
                group(&name[..len], len + 1).filter(|_| len > 0).unwrap_or_else(|| literal(1))
            }
            _ => literal(len(0, |&byte| byte != b'$')),
        };
        at += len;
        Some(piece)
    })
}
