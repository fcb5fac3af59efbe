//! A calculator on a generated lexer: `cargo run -- '2 * (3 + 4)'`.

include!(concat!(env!("OUT_DIR"), "/nerode.rs"));

use std::process::ExitCode;

use tokens::{Kind, Lexer, Token};

/// The offset at which something is wrong, and what.
type Fault = (usize, String);

const DEEPEST: usize = 200;

struct Parser<'t> {
    lexer: Lexer<'t>,
    /// `None` at the end.
    next: Option<Token>,
}

impl Parser<'_> {
    fn advance(&mut self) -> Result<(), Fault> {
        let item = self.lexer.next().transpose();
        self.next = item.map_err(|error| (error.start, error.cause.to_string()))?;
        Ok(())
    }

    fn kind(&self) -> Option<Kind> {
        self.next.map(|token| token.kind)
    }

    fn expected(&self, what: &str) -> Fault {
        match self.next {
            Some(token) => (token.start, format!("expected {what}, found {}", token.kind)),
            None => (self.lexer.offset(), format!("expected {what}, found the end")),
        }
    }

    /// An expression whose operators bind at least as tightly as `least`.
    fn expression(&mut self, least: u8, depth: usize) -> Result<f64, Fault> {
        let mut value = self.value(depth)?;
        loop {
            let (left, right, apply): (u8, u8, fn(f64, f64) -> f64) = match self.kind() {
                Some(Kind::Plus) => (1, 2, |a, b| a + b),
                Some(Kind::Minus) => (1, 2, |a, b| a - b),
                Some(Kind::Star) => (2, 3, |a, b| a * b),
                Some(Kind::Slash) => (2, 3, |a, b| a / b),
                Some(Kind::Caret) => (3, 3, f64::powf),
                _ => return Ok(value),
            };
            if left < least {
                return Ok(value);
            }
            self.advance()?;
            value = apply(value, self.expression(right, depth + 1)?);
        }
    }

    fn value(&mut self, depth: usize) -> Result<f64, Fault> {
        let no_value = self.expected(if depth < DEEPEST { "a value" } else { "less nesting" });
        let Some(token) = self.next.filter(|_| depth < DEEPEST) else { return Err(no_value) };
        self.advance()?;
        match token.kind {
            Kind::Number => self.lexer.text(token).parse().map_err(|_| no_value),
            Kind::Minus => Ok(-self.expression(3, depth + 1)?),
            Kind::Sqrt => Ok(self.value(depth + 1)?.sqrt()),
            Kind::Open => {
                let value = self.expression(0, depth + 1)?;
                self.expect(Some(Kind::Close), "`)`").map(|()| value)
            }
            _ => Err(no_value),
        }
    }

    fn expect(&mut self, kind: Option<Kind>, what: &str) -> Result<(), Fault> {
        if self.kind() == kind { self.advance() } else { Err(self.expected(what)) }
    }

    fn all(&mut self) -> Result<f64, Fault> {
        self.advance()?;
        let value = self.expression(0, 0)?;
        self.expect(None, "an operator").map(|()| value)
    }
}

fn main() -> ExitCode {
    let text = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    let mut parser = Parser { lexer: Lexer::new(&text), next: None };
    match parser.all() {
        Ok(value) => println!("{value}"),
        Err((offset, message)) => {
            eprintln!("{}: {message}", parser.lexer.position(offset));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
