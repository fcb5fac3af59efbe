//! Flags, as in `(?i)` and `(?i-s:…)`.

use super::Construct;
use super::differences::FlagPlaces;
use super::parser::Parser;
use crate::syntax::Fault;

#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub(super) ignores_case: bool,
    pub(super) is_multi_line: bool,
    pub(super) dot_takes_all: bool,
    pub(super) is_extended: bool,
    /// PCRE's `xx`.
    pub(super) is_extended_in_classes: bool,
    pub(super) swaps_greed: bool,
    /// Python's `a` if true, and its `u` if false.
    pub(super) is_ascii: Option<bool>,
    /// PCRE's `n` and `J`.
    pub(super) captures_only_by_name: bool,
    pub(super) shares_names: bool,
}

/// How far flags reach.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Reach {
    /// `(?i:…)`.
    OwnGroup,
    /// `(?i)`.
    Rest,
}

impl Flags {
    /// The flags of a leading `(?imsu)`, its letters, and its length.
    pub(super) fn from_host(pattern: &str) -> Option<(Self, &str, usize)> {
        let (letters, _) = pattern.strip_prefix("(?")?.split_once(')')?;
        let is_once = |letter| "imsu".contains(letter) && letters.matches(letter).count() == 1;
        let mut flags = Self::default();
        (!letters.is_empty() && letters.chars().all(is_once)).then(|| {
            letters.chars().for_each(|letter| flags.set(letter, true));
            (flags, letters, letters.len() + 3)
        })
    }

    fn set(&mut self, letter: char, is_on: bool) {
        match letter {
            'i' => self.ignores_case = is_on,
            'm' => self.is_multi_line = is_on,
            's' => self.dot_takes_all = is_on,
            'x' => (self.is_extended, self.is_extended_in_classes) = (is_on, false),
            'U' => self.swaps_greed = is_on,
            'n' => self.captures_only_by_name = is_on,
            'J' => self.shares_names = is_on,
            '^' => "imnsx".chars().for_each(|letter| self.set(letter, false)),
            _ => self.is_ascii = Some(letter == 'a'),
        }
    }
}

impl Parser<'_> {
    /// Reads and sets the flags of the group at `start`, from after its `(?`.
    pub(super) fn read_flags(
        &mut self,
        start: usize,
        starts_pattern: bool,
    ) -> Result<Reach, Fault> {
        let (rest, known, places) = (self.at.rest(), self.table.flags, self.table.flag_places);
        let letters = &rest[..rest.find(|c| c != '-' && !known.contains(c)).unwrap_or(rest.len())];
        self.at.skip(letters.len());
        let reach = match self.at.next_code().and_then(char::from_u32) {
            Some(':') if letters.is_empty() => return Ok(Reach::OwnGroup),
            Some(':') if places != FlagPlaces::Host => Reach::OwnGroup,
            Some(')') if places != FlagPlaces::Host => Reach::Rest,
            Some('v') if places == FlagPlaces::Host && start == 0 => {
                return Err(Construct::SetNotation.at(self.at.since(start)));
            }
            _ => return Err(self.unknown_group(start)),
        };
        let (on, off) =
            letters.split_once('-').map_or((letters, None), |(on, off)| (on, Some(off)));
        if let Some(help) = self.objection((on, off), reach, starts_pattern) {
            return Err(self.invalid(
                start,
                format!("{} rejects these flags", self.table.engine),
                help,
            ));
        } else if on.contains('t') {
            return Err(Construct::Template.at(self.at.since(start)));
        }
        on.chars().for_each(|letter| self.flags.set(letter, true));
        self.flags.is_extended_in_classes |= on.contains("xx") && places == FlagPlaces::Anywhere;
        off.unwrap_or_default().chars().for_each(|letter| self.flags.set(letter, false));
        Ok(reach)
    }

    /// What to do about flags that are known, but cannot stand so.
    fn objection(
        &self,
        (on, off): (&str, Option<&str>),
        reach: Reach,
        starts_pattern: bool,
    ) -> Option<&'static str> {
        let (places, cleared) = (self.table.flag_places, off.unwrap_or_default());
        let has = |letter, value| {
            on.contains(letter) || reach == Reach::Rest && self.flags.is_ascii == Some(value)
        };
        Some(match places {
            _ if cleared.contains('-') => "write one `-`, before all the flags to turn off",
            _ if on.rfind('^') > Some(0)
                || cleared.contains('^')
                || on.contains('^') && off.is_some() =>
            {
                "put `^` first, with no `-` after it"
            }
            FlagPlaces::Anywhere => return None,
            _ if off == Some("") => "put the flags to turn off after the `-`, or drop it",
            FlagPlaces::Host | FlagPlaces::Transparent => return None,
            _ if reach == Reach::Rest && (!starts_pattern || off.is_some() || on.is_empty()) => {
                "turn flags on at the very start, or write `(?i:…)` or `(?-i:…)` for a part"
            }
            _ if has('a', true) && has('u', false) => "choose one of `a` and `u`",
            _ if cleared.contains(['a', 'u', 't']) => {
                "only `i`, `m`, `s` and `x` can be turned off"
            }
            _ if cleared.contains(|letter| on.contains(letter)) => {
                "turn each flag either on or off"
            }
            FlagPlaces::StartOrScoped => return None,
        })
    }

    fn unknown_group(&self, start: usize) -> Fault {
        let letters = self.table.flags.replace(['t', '^'], "");
        let help = match self.table.flag_places {
            FlagPlaces::Host => format!(
                "the flags are those of `{letters}`, at the very start: drop `d`, `g` and `y`; a plain group is `(?:…)`"
            ),
            _ => format!("its flags are those of `{letters}`; a plain group is `(?:…)`"),
        };
        self.invalid(start, format!("{} has no such group or flag", self.table.engine), help)
    }
}
