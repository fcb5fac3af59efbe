//! `nerode man`.

use std::io;

use clap::{Args, Command};
use clap_mangen::Man as Page;

use crate::Answer;
use crate::failure::Failure;
use crate::output::Output;

/// Print the man page, which covers every command
#[derive(Args)]
#[command(after_help = "Example:\n  nerode man > ~/.local/share/man/man1/nerode.1")]
pub struct Man {}

impl Man {
    pub fn run(self, command: Command, out: &mut Output) -> Result<Answer, Failure> {
        out.bytes(page(command).map_err(Failure::Output)?.as_bytes()).map(|()| Answer::Yes)
    }
}

fn page(command: Command) -> io::Result<String> {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let (whole, mut front) = (Page::new(command.clone()), Vec::new());
    whole.render_title(&mut front)?;
    whole.render_name_section(&mut front)?;
    whole.render_synopsis_section(&mut front)?;
    let mut text =
        String::from_utf8_lossy(&front).into_owned() + ".SH DESCRIPTION\n" + &epilogue(&command);
    for part in command.get_subcommands() {
        let (page, mut body) = (Page::new(part.clone()), Vec::new());
        page.render_description_section(&mut body)?;
        page.render_synopsis_section(&mut body)?;
        page.render_options_section(&mut body)?;
        text += &format!(".SH \"NERODE {}\"\n", part.get_name().to_uppercase());
        text += &String::from_utf8_lossy(&body)
            .replace(".SH DESCRIPTION\n", "")
            .replace("\n.SH ", "\n.SS ");
        text += &format!(".PP\n.nf\n{}.fi\n", epilogue(part));
    }
    Ok(text)
}

/// The end of a command's help, in roff, so that its examples can be pasted.
fn epilogue(command: &Command) -> String {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    text.replace('\\', r"\e").replace('-', r"\-").replace('\'', r"\(aq").replace('~', r"\(ti")
        + "\n"
}
