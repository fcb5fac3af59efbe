//! `nerode find`.

use std::ffi::OsString;
use std::ops::Range;
use std::path::Path;

use clap::Args;
use nerode::__command::{Sensitivity, sensitivity};
use nerode::Matcher;
use serde_json::json;

use crate::Answer;
use crate::failure::Failure;
use crate::input::PatternFlags;
use crate::output::{Output, shown, write_member};
use crate::settings::Settings;
use crate::text;

/// Search files, each as one text, and print the byte offsets and the text of each match
#[derive(Args)]
#[command(override_usage = "nerode find [OPTIONS] <PATTERN> [FILE]...
       nerode find [OPTIONS] <-e <PATTERN>|-f <FILE>>... [FILE]...")]
#[command(after_help = r"Examples:
  nerode find '\b\w+ing\b' book.txt
  nerode find --groups '(\w+)=(\w*)' settings.ini
  nerode find --set -f patterns.txt --json server.log")]
pub struct Find {
    /// The pattern, unless a flag gives it, and then the files [default: standard input]
    #[arg(value_name = "PATTERN FILE")]
    arguments: Vec<OsString>,

    /// Print just the number of matches in all files
    #[arg(short, long)]
    count: bool,

    /// Print the groups of each match too
    #[arg(short, long, conflicts_with = "count")]
    groups: bool,

    /// Print one JSON object for each match
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    patterns: PatternFlags,
    #[command(flatten)]
    settings: Settings,
}

struct Found {
    pattern: usize,
    span: Range<usize>,
    /// From group 1 on, if they were asked for.
    groups: Option<Vec<Option<Range<usize>>>>,
}

impl Find {
    pub fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let pattern_count = usize::from(self.patterns.is_empty()).min(self.arguments.len());
        let (pattern, files) = self.arguments.split_at(pattern_count);
        let compiler = self.settings.compiler();
        let (matcher, sensitivity) = match self.patterns.saved_matcher()? {
            Some(matcher) => (matcher, Sensitivity::default()),
            None => {
                let patterns = self.patterns.read(pattern, &compiler)?;
                (compiler.matcher(&patterns)?, sensitivity(&patterns))
            }
        };
        let mut paths: Vec<&Path> = files.iter().map(Path::new).collect();
        paths.extend(files.is_empty().then_some(Path::new("-")));

        let (mut count, mut is_complete) = (0, true);
        for &path in &paths {
            match text::read(path, self.settings.bytes) {
                // There was a match, so only a file that cannot be read can change the exit status.
                Ok(_) if out.is_closed() => {}
                Ok(text) => {
                    text::note_surprises(path, &text, sensitivity);
                    count += if self.count {
                        matcher.find_iter(&text).count()
                    } else {
                        self.print(out, &matcher, (path, paths.len() > 1), &text)?
                    };
                }
                Err(failure) => {
                    failure.report();
                    is_complete = false;
                }
            }
        }
        if !is_complete {
            return Err(Failure::Reported);
        } else if self.count {
            out.line(if self.json { json!({ "count": count }) } else { count.into() })?;
        }
        Ok((count > 0).into())
    }

    fn matches<'a>(
        &self,
        matcher: &'a Matcher,
        text: &'a [u8],
    ) -> Box<dyn Iterator<Item = Found> + 'a> {
        if !self.groups {
            let found = |(pattern, span)| Found { pattern, span, groups: None };
            return Box::new(matcher.find_patterns(text).map(found));
        }
        Box::new(matcher.captures_iter(text).filter_map(|found| {
            let groups = Some((1..found.len()).map(|group| found.span(group)).collect());
            Some(Found { pattern: found.pattern(), span: found.span(0)?, groups })
        }))
    }

    /// Prints the matches in one file for as long as they are read, and returns their number.
    fn print(
        &self,
        out: &mut Output,
        matcher: &Matcher,
        (path, is_one_of_many): (&Path, bool),
        text: &[u8],
    ) -> Result<usize, Failure> {
        let (name, mut file) = (path.as_os_str().as_encoded_bytes(), Vec::new());
        write_member(&mut file, "file", name).map_err(Failure::Output)?;
        let file = String::from_utf8_lossy(&file);
        let prefix = if is_one_of_many { shown(name) + ":" } else { String::new() };
        let mut count = 0;
        for Found { pattern, span, groups } in self.matches(matcher, text) {
            let (start, end, found) = (span.start, span.end, &text[span]);
            let pattern = matcher.set_size().map(|_| pattern);
            if self.json {
                let pattern = pattern.map(|n| format!(r#","pattern":{n}"#)).unwrap_or_default();
                let groups = groups.map(|groups| {
                    let ends = |span: Range<usize>| [span.start, span.end];
                    format!(
                        r#","groups":{}"#,
                        json!(Vec::from_iter(groups.into_iter().map(|it| it.map(ends))))
                    )
                });
                let groups = groups.unwrap_or_default();
                out.with_text(
                    format_args!(r#"{file},"start":{start},"end":{end}{pattern}{groups}"#),
                    found,
                )?;
            } else {
                let pattern = pattern.map(|number| format!("{number}\t")).unwrap_or_default();
                out.line(format_args!("{prefix}{start}..{end}\t{pattern}{}", shown(found)))?;
                for (span, number) in groups.into_iter().flatten().zip(1..) {
                    match span {
                        Some(span) => out.line(format_args!(
                            "  {number}: {span:?}\t{}",
                            shown(&text[span.clone()])
                        )),
                        None => out.line(format_args!("  {number}: none")),
                    }?;
                }
            }
            count += 1;
            if out.is_closed() {
                break;
            }
        }
        Ok(count)
    }
}
