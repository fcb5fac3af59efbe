//! Unicode properties, as in `\p{Lu}`. The dialects name them differently, and the tables are those
//! of `regex-syntax`.

use super::Construct;
use super::case::Case;
use super::parser::Parser;
use super::sets::{Named, Perl};
use crate::syntax::{Fault, SymbolSet, Unit, symbols_named};

/// The names that `\p` takes.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Properties {
    /// In braces, spelled exactly: a category, a listed binary property, or `gc=`, `sc=` or `scx=`.
    Exact,
    /// In any case, with blanks, `-` and `_` ignored: the short name of a category, a script with its
    /// extensions, a binary property, `sc=`, `scx=`, and a few of PCRE's own.
    Loose,
    /// As loosely: a category, a script, `Any`, `ASCII` or `Assigned`.
    CategoriesAndScripts,
}

/// The general categories: the short name of each, and then its others.
const CATEGORIES: &str = "C=Other Cc=Control=cntrl Cf=Format Cn=Unassigned Co=Private_Use \
    Cs=Surrogate L=Letter LC=Cased_Letter Ll=Lowercase_Letter Lm=Modifier_Letter Lo=Other_Letter \
    Lt=Titlecase_Letter Lu=Uppercase_Letter M=Mark=Combining_Mark Mc=Spacing_Mark Me=Enclosing_Mark \
    Mn=Nonspacing_Mark N=Number Nd=Decimal_Number=digit Nl=Letter_Number No=Other_Number \
    P=Punctuation=punct Pc=Connector_Punctuation Pd=Dash_Punctuation Pe=Close_Punctuation \
    Pf=Final_Punctuation Pi=Initial_Punctuation Po=Other_Punctuation Ps=Open_Punctuation S=Symbol \
    Sc=Currency_Symbol Sk=Modifier_Symbol Sm=Math_Symbol So=Other_Symbol Z=Separator \
    Zl=Line_Separator Zp=Paragraph_Separator Zs=Space_Separator";

/// The binary properties that JavaScript and PCRE both have.
const BINARY: &str = "ASCII Any ASCII_Hex_Digit=AHex Alphabetic=Alpha Bidi_Control=Bidi_C \
    Bidi_Mirrored=Bidi_M Case_Ignorable=CI Cased Changes_When_Casefolded=CWCF \
    Changes_When_Casemapped=CWCM Changes_When_Lowercased=CWL Changes_When_Titlecased=CWT \
    Changes_When_Uppercased=CWU Dash Default_Ignorable_Code_Point=DI Deprecated=Dep Diacritic=Dia \
    Emoji Emoji_Component=EComp Emoji_Modifier=EMod Emoji_Modifier_Base=EBase Emoji_Presentation=EPres \
    Extended_Pictographic=ExtPict Extender=Ext Grapheme_Base=Gr_Base Grapheme_Extend=Gr_Ext \
    Hex_Digit=Hex IDS_Binary_Operator=IDSB IDS_Trinary_Operator=IDST ID_Continue=IDC ID_Start=IDS \
    Ideographic=Ideo Join_Control=Join_C Logical_Order_Exception=LOE Lowercase=Lower Math \
    Noncharacter_Code_Point=NChar Pattern_Syntax=Pat_Syn Pattern_White_Space=Pat_WS \
    Quotation_Mark=QMark Radical Regional_Indicator=RI Sentence_Terminal=STerm Soft_Dotted=SD \
    Terminal_Punctuation=Term Unified_Ideograph=UIdeo Uppercase=Upper Variation_Selector=VS \
    White_Space=space=WSpace XID_Continue=XIDC XID_Start=XIDS";
const ONLY_LOOSE_BINARY: &str = "Grapheme_Link=Gr_Link Prepended_Concatenation_Mark=PCM";
/// The name of any other script is a capital and small letters.
const SCRIPTS_OF_SEVERAL_WORDS: &str = "\
    Anatolian_Hieroglyphs Bassa_Vah Canadian_Aboriginal Caucasian_Albanian Cypro_Minoan \
    Dives_Akuru Egyptian_Hieroglyphs Gunjala_Gondi Gurung_Khema Hanifi_Rohingya Imperial_Aramaic \
    Inscriptional_Pahlavi Inscriptional_Parthian Kayah_Li Khitan_Small_Script Kirat_Rai Linear_A \
    Linear_B Masaram_Gondi Meetei_Mayek Mende_Kikakui Meroitic_Cursive Meroitic_Hieroglyphs \
    Nag_Mundari New_Tai_Lue Nyiakeng_Puachue_Hmong Ol_Chiki Ol_Onal Old_Hungarian Old_Italic \
    Old_North_Arabian Old_Permic Old_Persian Old_Sogdian Old_South_Arabian Old_Turkic Old_Uyghur \
    Pahawh_Hmong Pau_Cin_Hau Phags_Pa Psalter_Pahlavi Sora_Sompeng Syloti_Nagri Tai_Le Tai_Tham \
    Tai_Viet Tulu_Tigalari Warang_Citi Zanabazar_Square SignWriting";
/// Those that an engine has, and `regex-syntax` has no table for.
const LACKING: &str = "Changes_When_NFKC_Casefolded=CWKCF bc=Bidi_Class Unknown=Zzzz";

impl Parser<'_> {
    /// Reads on from the `\p` or `\P` at `start`.
    pub(super) fn property(
        &mut self,
        start: usize,
        mut is_negated: bool,
    ) -> Result<SymbolSet, Fault> {
        let (rule, rest) = (self.table.properties, self.at.rest());
        let mut name = if self.at.eat("{") {
            self.at.until("}").unwrap_or_default()
        } else {
            let len =
                self.at.peek().filter(|_| rule != Properties::Exact).map_or(0, char::len_utf8);
            self.at.skip(len);
            &rest[..len]
        };
        if let Some(inner) = name.strip_prefix('^').filter(|_| rule != Properties::Exact) {
            (name, is_negated) = (inner, !is_negated);
        }
        let Some(set) = rule.set(name) else {
            if name.split([':', '=']).any(|part| rule.find(LACKING, part).is_some())
                && rule != Properties::CategoriesAndScripts
            {
                return Err(Construct::Property.at(self.at.since(start)));
            }
            let script = if rule == Properties::Exact { "Script=Greek" } else { "Greek" };
            let help = format!(
                r"name a general category or a script, as in `\p{{Lu}}` or `\p{{{script}}}`"
            );
            return Err(self.invalid(
                start,
                format!("{} has no such property", self.table.engine),
                help,
            ));
        };
        Ok(match self.table.case {
            Case::FoldAll => self.with_cases(self.negated_if(is_negated, set)),
            Case::FoldBeforeNegating => self.negated_if(is_negated, self.with_cases(set)),
            _ => self.negated_if(is_negated, set),
        })
    }
}

impl Properties {
    fn set(self, name: &str) -> Option<SymbolSet> {
        let is = |names| self.find(names, name).is_some();
        let binary = |names| table(self.find(names, name)?);
        let separators: &[char] = if self == Self::Loose { &['=', ':'] } else { &['='] };
        match (self, name.split_once(separators)) {
            (Self::CategoriesAndScripts, Some(_)) => None,
            (Self::Exact, Some(("gc" | "General_Category", value))) => self.category(value),
            (_, Some((key, value))) => match self.find("sc=Script scx=Script_Extensions", key)? {
                "sc" => self.script("sc", value),
                _ => self.extended_script(value),
            },
            (Self::Loose, None) => (self.category(name).or_else(|| self.extended_script(name)))
                .or_else(|| binary(BINARY).or_else(|| binary(ONLY_LOOSE_BINARY)))
                .or_else(|| own_to_pcre(&loosened(name))),
            (_, None) if is("Any ASCII Assigned") => binary("Any ASCII Assigned"),
            (Self::Exact, None) => self.category(name).or_else(|| binary(BINARY)),
            (Self::CategoriesAndScripts, None) => {
                self.category(name).or_else(|| self.script("sc", name))
            }
        }
    }

    /// The first name of the entry of `list` that has `name`.
    fn find(self, list: &'static str, name: &str) -> Option<&'static str> {
        let loose = (self != Self::Exact).then(|| loosened(name));
        let is_meant = |own: &str| match &loose {
            Some(loose) => own
                .bytes()
                .filter(|&it| it != b'_')
                .map(|it| it.to_ascii_lowercase())
                .eq(loose.bytes()),
            None => own == name,
        };
        list.split(' ').find(|entry| entry.split('=').any(is_meant))?.split('=').next()
    }

    fn category(self, name: &str) -> Option<SymbolSet> {
        match self.find(CATEGORIES, name)? {
            short if self == Self::Loose && loosened(name) != loosened(short) => None,
            "Cs" => Some(SymbolSet::default()),
            short => table(&format!("gc={short}")),
        }
    }

    fn script(self, key: &str, name: &str) -> Option<SymbolSet> {
        // `regex-syntax` would pass over an `Is`, as in Java's `IsGreek`.
        let loose = loosened(name);
        let is_name = loose.bytes().all(|it| it.is_ascii_lowercase()) && !loose.starts_with("is");
        let is_spelled = match Self::Loose.find(SCRIPTS_OF_SEVERAL_WORDS, name) {
            _ if self != Self::Exact => true,
            Some(spelled) => spelled == name,
            None => name.get(1..) == loose.get(1..) && name != loose,
        };
        (is_name && is_spelled).then(|| table(&format!("{key}={loose}")))?
    }

    /// PCRE keeps the characters of the script itself, even where their extensions leave it out.
    fn extended_script(self, name: &str) -> Option<SymbolSet> {
        let extended = self.script("scx", name)?;
        Some(if self == Self::Loose { extended.union(&self.script("sc", name)?) } else { extended })
    }
}

fn own_to_pcre(name: &str) -> Option<SymbolSet> {
    let class = |text| symbols_named(text, Unit::Char);
    match name {
        "l&" => table("gc=LC"),
        "xan" => class(r"[\pL\pN]"),
        "xwd" => class(r"[\pL\pN_]"),
        "xps" | "xsp" => {
            Some(Named::Blank.set(Perl::Ascii).union(&Named::LineEnd.set(Perl::Ascii)))
        }
        "xuc" => class(r"[$@`\xA0-\x{10FFFF}]"),
        _ => None,
    }
}

fn table(name: &str) -> Option<SymbolSet> {
    symbols_named(&format!(r"\p{{{name}}}"), Unit::Char)
}

fn loosened(name: &str) -> String {
    name.replace([' ', '-', '_'], "").to_ascii_lowercase()
}
