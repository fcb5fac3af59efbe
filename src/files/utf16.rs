//! UTF-16: telling it from other text, and turning it into UTF-8.
//!
//! Without a mark, UTF-16 shows in its high bytes. They are zero in a line end, whatever the script,
//! and they repeat within an alphabet. Text in UTF-8 has no such bytes, since they are controls.

/// The order of the two bytes of a UTF-16 unit.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum ByteOrder {
    /// The low byte is first.
    Little,
    /// The high byte is first.
    Big,
}

/// The bytes at the front of a file that a guess looks at.
const SAMPLE: usize = 1 << 16;

impl ByteOrder {
    const BOTH: [Self; 2] = [Self::Little, Self::Big];

    /// The order that a mark at the front of `bytes` gives.
    pub fn marked(bytes: &[u8]) -> Option<Self> {
        Self::BOTH.into_iter().find(|order| order.units(bytes).next() == Some(0xFEFF))
    }

    /// The order, if `bytes` are text in UTF-16 that has no mark.
    pub fn unmarked(bytes: &[u8]) -> Option<Self> {
        let sample = &bytes[..bytes.len().min(SAMPLE)];
        let is_utf8 = !str::from_utf8(sample).is_err_and(|error| error.error_len().is_some());
        let has_controls = sample.iter().any(|&byte| is_stray(byte.into()));
        // The high byte of Devanagari is a tab.
        let tabs = memchr::memchr_iter(b'\t', sample).count();
        let is_half_tabs = tabs > 2 && 2 * tabs == sample.len();
        if (is_utf8 && !has_controls && !is_half_tabs) || Self::marked(bytes).is_some() {
            return None;
        }
        let orders = || Self::BOTH.into_iter().filter(|order| !order.units(sample).any(is_stray));
        let line_ends = |order: &Self| order.units(sample).filter(|&it| is_line_end(it)).count();
        // UTF-8 may hold a NUL beside one of its line ends, but hardly beside most or the last.
        let narrow_ends = sample.iter().filter(|&&byte| is_line_end(byte.into())).count();
        let is_no_accident = |order: &Self| {
            let ends_so = sample.len().is_multiple_of(2)
                && order.units(sample).last().is_some_and(is_line_end);
            !is_utf8 || ends_so || 2 * line_ends(order) >= narrow_ends
        };
        let by_line_ends = orders().max_by_key(line_ends).filter(|order| line_ends(order) > 0);
        // Gurmukhi has the high byte of a line end, so UTF-8 lines of one character look like it.
        let has_low_letter = || sample.iter().any(|&byte| byte != 0 && is_stray(byte.into()));
        let may_be_gurmukhi = !is_utf8 || (by_line_ends.is_some() && has_low_letter());
        by_line_ends
            .filter(is_no_accident)
            .or_else(|| orders().find(|order| order.is_one_alphabet(sample, may_be_gurmukhi)))
    }

    /// The order, if most of `bytes` are ASCII in UTF-16, even with controls among it.
    pub(super) fn of_ascii(bytes: &[u8]) -> Option<Self> {
        let sample = &bytes[..bytes.len().min(SAMPLE)];
        let narrow = |order: Self| order.units(sample).filter(|&unit| unit <= 0xFF).count();
        let is_whole = bytes.len() >= 4 && bytes.len().is_multiple_of(2);
        Self::BOTH.into_iter().find(|&order| is_whole && 4 * narrow(order) > sample.len())
    }

    /// Whether more than three units in four are ASCII, or share the high byte of an alphabet.
    fn is_one_alphabet(self, sample: &[u8], may_be_gurmukhi: bool) -> bool {
        const KANA: usize = 0x30;
        let mut counts = [0; 256];
        self.units(sample).for_each(|unit| counts[usize::from(unit >> 8)] += 1);
        let alphabets = (1..0x20).chain([KANA]).filter(|&high| may_be_gurmukhi || high != 0x0A);
        let most = counts[0] + alphabets.map(|high| counts[high]).max().unwrap_or(0);
        most >= 2 && 4 * most > 3 * (sample.len() / 2)
    }

    pub(super) fn units(self, bytes: &[u8]) -> impl Iterator<Item = u16> + '_ {
        bytes.as_chunks().0.iter().map(move |&pair| match self {
            Self::Little => u16::from_le_bytes(pair),
            Self::Big => u16::from_be_bytes(pair),
        })
    }

    /// Each character of `bytes`, or `None` for what is damaged or cut short.
    pub(super) fn chars(self, bytes: &[u8]) -> impl Iterator<Item = Option<char>> + '_ {
        let half_a_unit = (bytes.len() % 2 == 1).then_some(None);
        char::decode_utf16(self.units(bytes)).map(Result::ok).chain(half_a_unit)
    }
}

/// Whether `bytes`, which are also UTF-8, may as well be one line of Chinese, Japanese or Korean.
/// These scripts have too many high bytes for [`ByteOrder::unmarked`] to be sure.
pub(super) fn may_be_ideographs(bytes: &[u8]) -> bool {
    const ESCAPE: u8 = 0x1B;
    let fits = |c| matches!(c, Some(' '..='~' | '\u{3000}'..='\u{9FFF}' | '\u{AC00}'..='\u{D7A3}'));
    memchr::memchr(b'\n', bytes).is_none()
        && bytes.iter().any(|&byte| is_stray(byte.into()) && byte != ESCAPE)
        && ByteOrder::BOTH.into_iter().any(|order| order.chars(bytes).all(fits))
}

/// Whether `unit` is a control that text does not hold.
fn is_stray(unit: u16) -> bool {
    unit < 0x20 && !matches!(unit, 0x09 | 0x0A | 0x0C | 0x0D)
}

fn is_line_end(unit: u16) -> bool {
    matches!(unit, 0x0A | 0x0D)
}
