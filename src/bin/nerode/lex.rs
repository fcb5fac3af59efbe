//! `nerode lex`.

use std::io::{ErrorKind, Read};
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use nerode::__command::is_in_pushed_mode;
use nerode::{LexError, Stream, Token};
use serde_json::json;

use crate::Answer;
use crate::failure::{Failure, tell};
use crate::input;
use crate::output::{Output, shown};
use crate::progress;
use crate::settings::Settings;
use crate::text;

/// Split a text into the tokens of a grammar; exit 1 if there was an error item
#[derive(Args)]
#[command(after_help = "Example:
  nerode lex grammars/json.nerode data.json")]
pub struct Lex {
    /// The grammar file
    grammar: PathBuf,

    /// The text, which is read as a stream
    #[arg(default_value = "-")]
    file: PathBuf,

    /// Print just the number of items
    #[arg(short, long)]
    count: bool,

    /// Print one JSON object for each item
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    settings: Settings,
}

impl Lex {
    pub fn run(self, out: &mut Output) -> Result<Answer, Failure> {
        let source = input::read(&self.grammar)?;
        let grammar = self.settings.compiler().grammar(&input::name_of(&self.grammar), source)?;
        grammar.warnings().iter().for_each(tell);

        let mut reader = text::open(&self.file, self.settings.bytes)?;
        let (mut stream, mut piece) = (grammar.stream(), vec![0; 1 << 16]);
        let (mut count, mut is_clean, mut is_over) = (0u64, true, false);
        let (mut has_met_return, mut is_unread) = (false, false);
        while !is_over {
            match reader.read(&mut piece) {
                Ok(0) => {
                    stream.finish();
                    is_over = true;
                }
                Ok(len) => stream.push(&piece[..len]),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(input::unreadable(&self.file)(error)),
            }
            while let Some(item) = stream.next() {
                count += 1;
                if let Err(error) = item {
                    if out.is_closed() {
                        return Ok(Answer::No);
                    }
                    is_clean = false;
                    self.note_cause(
                        stream.text(error.start..error.end),
                        error.start,
                        &mut has_met_return,
                    );
                }
                if !self.count && !out.is_closed() {
                    self.print(out, &stream, item)?;
                }
            }
            // Whoever writes to a pipe may be waiting for these tokens.
            out.flush()?;
            // With no reader, lexing goes on only to learn whether the rest has an error item.
            if out.is_closed() && !std::mem::replace(&mut is_unread, true) {
                if !is_clean {
                    break;
                } else if !input::is_regular_file(&self.file) {
                    give_up_soon();
                }
            }
        }
        if is_over && is_in_pushed_mode(&stream) {
            let mode = stream.mode();
            input::note(
                &self.file,
                &format!("ends inside the mode `{mode}`, which was never popped"),
            );
        }
        if self.count {
            out.line(if self.json { json!({ "count": count }) } else { count.into() })?;
        }
        Ok(is_clean.into())
    }

    /// Names the cause of an error item over `text`, if that is one that people cannot see.
    fn note_cause(&self, text: Option<&[u8]>, start: usize, has_met_return: &mut bool) {
        let text = text.unwrap_or_default();
        if start == 0 && text.starts_with(text::MARK) {
            let cure = r"add `skip Mark = /\A\u{FEFF}/`";
            input::note(
                &self.file,
                &format!("starts with a byte-order mark that no rule matches: {cure}"),
            );
        } else if text.ends_with(b"\r") && !std::mem::replace(has_met_return, true) {
            let cure = r"add it to the rule for white space";
            input::note(
                &self.file,
                &format!(r"seems to have CRLF line ends, and no rule matches `\r`: {cure}"),
            );
        }
    }

    fn print(
        &self,
        out: &mut Output,
        stream: &Stream<'_>,
        item: Result<Token<'_>, LexError>,
    ) -> Result<(), Failure> {
        let (start, end) =
            item.map_or_else(|error| (error.start, error.end), |token| (token.start, token.end));
        let text = stream.text(start..end).unwrap_or_default();
        // Names and causes hold nothing that JSON escapes.
        match (item, self.json) {
            (Ok(Token { kind, .. }), false) => {
                out.line(format_args!("{start}..{end}\t{kind}\t{}", shown(text)))
            }
            (Err(error), false) => {
                out.line(format_args!("{start}..{end}\terror: {}\t{}", error.cause, shown(text)))
            }
            (Ok(Token { kind, .. }), true) => {
                out.with_text(format_args!(r#""kind":"{kind}","start":{start},"end":{end}"#), text)
            }
            (Err(LexError { cause, .. }), true) => out.with_text(
                format_args!(r#""kind":null,"start":{start},"end":{end},"cause":"{cause}""#),
                text,
            ),
        }
    }
}

/// Ends the process with no answer, unless it ends first. A pipe may never end, as after `yes`, or
/// leave a read waiting, as after `tail -f`, so another thread has to keep the time.
fn give_up_soon() {
    const GRACE: Duration = Duration::from_secs(1);
    std::thread::spawn(|| {
        std::thread::sleep(GRACE);
        progress::stop();
        std::process::exit(Failure::STATUS.into())
    });
}
