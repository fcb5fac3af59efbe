//! Printing a prefilter.

use nerode_runtime::search::prefilter::{Key, Prefilter};
use nerode_runtime::vector::ranges::ByteRange;
use nerode_runtime::vector::teddy;

use super::arrays::byte_string;
use super::source::{Source, array, byte_literal, optional, size_literal, structure};
use crate::program::{ProbeList, RangeList, Technique};

/// Writes the kernel of `prefilter` as the type `Window`, and returns an expression for the rest.
pub(super) fn write(out: &mut Source, prefilter: &Prefilter<Technique>) -> String {
    let Prefilter { finder, reach, before, overhangs, match_len, key } = prefilter;
    let Kernel { type_name, value } = kernel(finder);
    out.line("struct Window;");
    out.blank();
    out.block("impl runtime::vector::kernel::Constant for Window", |out| {
        out.line(format!("type Kernel = {type_name};"));
        out.item("const KERNEL", "&'static Self::Kernel", &format!("&{value}"));
    });
    out.blank();
    let fields = [
        ("finder", "|text, at| runtime::vector::cpu::run(&Window, text, at)".to_owned()),
        ("reach", size_literal(*reach)),
        ("before", format!("*{}", byte_string(before))),
        ("overhangs", overhangs.to_string()),
        (
            "key",
            optional(key.map(|Key { byte, reach }| {
                format!(
                    "runtime::search::prefilter::Key {{ byte: {}, reach: {} }}",
                    byte_literal(byte),
                    size_literal(reach)
                )
            })),
        ),
        ("match_len", optional(*match_len)),
    ];
    structure("runtime::search::prefilter::Prefilter", &fields)
}

struct Kernel {
    type_name: String,
    value: String,
}

fn kernel(technique: &Technique) -> Kernel {
    match technique {
        Technique::Probes { probes, outline } => {
            const PATH: &str = "runtime::vector::probes::Probes";
            let count = probes.iter().map(|probe| probe.bytes.ranges.len()).max().unwrap_or(0);
            let probe = |ProbeList { offset, bytes }: &ProbeList| {
                let fields = [("offset", offset.to_string()), ("bytes", ranges(bytes, count))];
                structure("runtime::vector::probes::Probe", &fields)
            };
            let value = structure(
                PATH,
                &[
                    ("probes", array(probes.iter().map(probe))),
                    ("outline", format!("runtime::vector::probes::{outline:?}")),
                ],
            );
            Kernel {
                type_name: format!(
                    "{PATH}<{}, runtime::vector::ranges::Ranges<{count}>>",
                    probes.len()
                ),
                value,
            }
        }
        Technique::Teddy { offsets, halves } => {
            const PATH: &str = "runtime::vector::teddy::Teddy";
            let string = |bytes: &[u8]| format!("*{}", byte_string(bytes));
            let fields = [
                ("offsets", format!("{offsets:?}")),
                (
                    "halves",
                    array(halves.iter().map(|both| array(both.iter().map(|half| string(half))))),
                ),
                ("wholes", array(halves.iter().map(|both| string(&teddy::wholes(both))))),
            ];
            Kernel {
                type_name: format!("{PATH}<{}>", halves.len()),
                value: structure(PATH, &fields),
            }
        }
        Technique::Run { bytes, len } => {
            const PATH: &str = "runtime::vector::run::Run";
            let count = bytes.ranges.len();
            let fields = [("bytes", ranges(bytes, count)), ("len", len.to_string())];
            Kernel { type_name: format!("{PATH}<{count}>"), value: structure(PATH, &fields) }
        }
    }
}

/// An expression for a set of bytes with just `count` ranges, which is no fewer than it has.
pub(super) fn ranges(list: &RangeList, count: usize) -> String {
    let ranges = (0..count).map(|index| list.range(index)).map(|ByteRange { fold, low, span }| {
        let low = byte_literal(low);
        format!(
            "runtime::vector::ranges::ByteRange {{ fold: {fold:#04X}, low: {low}, span: {span} }}"
        )
    });
    format!("runtime::vector::ranges::Ranges {{ high: {}, ranges: {} }}", list.high, array(ranges))
}
