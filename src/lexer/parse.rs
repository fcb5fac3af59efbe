//! Parsing a grammar by recursive descent. After an error it goes on at the next statement.

use super::problem::{Code, Problems};
use super::tokens::{Token, tokenize};
use super::tree::{Body, Jump, Name, Node, NodeKind, Rule, Span, Statement, Verb};

/// The most levels of parentheses, `~` and repetition in one expression.
const DEEPEST: usize = 100;

/// The statements of a grammar, and each name that any of them mentions.
pub(super) fn grammar(problems: &mut Problems<'_>) -> (Vec<Statement>, Vec<String>) {
    let mut parser = Parser::new(problems);
    let mut statements = Vec::new();
    let mut open: Vec<Name> = Vec::new();
    while parser.peek() != Token::End {
        let first = parser.at;
        parser.problems.rule = None;
        let is_sound = parser.statement(&mut open, &mut statements).is_some();
        if !is_sound {
            parser.recover(first, !open.is_empty());
        }
    }
    parser.report_unclosed(open);
    (statements, parser.skipped_names)
}

/// A source that is one expression.
pub(super) fn expression(problems: &mut Problems<'_>) -> Option<Node> {
    let mut parser = Parser::new(problems);
    let node = parser.choice(0)?;
    parser.expect(Token::End, "an operator or the end", "an expression has no statements")?;
    Some(node)
}

/// Each method returns `None` after it has reported an error.
struct Parser<'p, 's> {
    problems: &'p mut Problems<'s>,
    tokens: Vec<(Token, Span)>,
    at: usize,
    /// The names in statements that had errors, which may be uses.
    skipped_names: Vec<String>,
}

impl<'p, 's> Parser<'p, 's> {
    fn new(problems: &'p mut Problems<'s>) -> Self {
        Self { tokens: tokenize(problems.source), problems, at: 0, skipped_names: Vec::new() }
    }

    fn statement(&mut self, open: &mut Vec<Name>, statements: &mut Vec<Statement>) -> Option<()> {
        let verb = match self.peek() {
            Token::Yield => Verb::Token,
            Token::Skip => Verb::Skip,
            Token::More => Verb::More,
            Token::Let => {
                let name = self.head()?;
                let value =
                    self.equals().and_then(|()| self.choice(0)).filter(|_| self.ends().is_some());
                let result = value.as_ref().map(|_| ());
                statements.push(Statement::Let { name, value });
                return result;
            }
            Token::Mode => {
                self.report_unclosed(std::mem::take(open));
                // `head` passes the keyword, and then each comma.
                while open.is_empty() || self.peek() == Token::Comma {
                    let name = self.head()?;
                    statements.push(Statement::Mode(name.clone()));
                    open.push(name);
                }
                let help = "write `mode Name { … }`, or `mode A, B { … }` to share rules";
                return self.expect(Token::OpenBrace, "`{`", help).map(|_| ());
            }
            Token::CloseBrace if !open.is_empty() => {
                open.clear();
                return self.eat(Token::CloseBrace).map(|_| ());
            }
            _ => {
                return self
                    .fail("a statement", "start with `let`, `token`, `skip`, `more` or `mode`");
            }
        };
        let comment = self.comment();
        let name = self.head()?;
        let body = self.body();
        let result = body.as_ref().map(|_| ());
        let modes = open.iter().map(|mode| mode.text.clone()).collect();
        statements.push(Statement::Rule(Rule { verb, name, modes, comment, body }));
        result
    }

    /// The lines just above the next token that hold only a comment, without their `#`.
    fn comment(&self) -> Vec<String> {
        let from = self.at.checked_sub(1).map(|last| self.tokens[last].1.end);
        let gap = &self.problems.source[from.unwrap_or(0)..self.span().start];
        let lines: Vec<&str> = gap.split('\n').skip(usize::from(from.is_some())).collect();
        let comments = lines.iter().rev().skip(1).map_while(|line| line.trim().strip_prefix('#'));
        let mut comment: Vec<String> = comments.map(|line| line.trim().to_owned()).collect();
        comment.reverse();
        comment
    }

    /// The keyword and the name of a statement.
    fn head(&mut self) -> Option<Name> {
        self.at += 1;
        let name = self.name()?;
        self.problems.rule = Some(name.text.clone());
        Some(name)
    }

    fn body(&mut self) -> Option<Body> {
        self.equals()?;
        let pattern = self.choice(0)?;
        let wanted = self.eat(Token::Not).is_none();
        let mut look_ahead = None;
        if !wanted || self.peek() == Token::Before {
            self.expect(Token::Before, "`before`", "write `not before …`; a complement is `~`")?;
            look_ahead = Some((self.choice(0)?, wanted));
        }
        let jump = if self.eat(Token::Arrow).is_some() { Some(self.jump()?) } else { None };
        self.ends()?;
        Some(Body { pattern, look_ahead, jump })
    }

    fn jump(&mut self) -> Option<Jump> {
        const HELP: &str = "write `-> push(Mode)`, `-> pop` or `-> switch(Mode)`";
        let word = self.text();
        if !["push", "pop", "switch"].contains(&word) {
            return self.fail("`push`, `pop` or `switch`", HELP);
        }
        self.at += 1;
        if word == "pop" {
            return Some(Jump::Pop);
        }
        self.expect(Token::Open, "`(`", HELP)?;
        let mode = self.name()?;
        self.expect(Token::Close, "`)`", HELP)?;
        Some(if word == "push" { Jump::Push(mode) } else { Jump::Switch(mode) })
    }

    fn choice(&mut self, depth: usize) -> Option<Node> {
        let mut choices = vec![self.filter(depth)?];
        while self.eat(Token::Bar).is_some() {
            choices.push(self.filter(depth)?);
        }
        join(choices, NodeKind::Choice)
    }

    fn filter(&mut self, depth: usize) -> Option<Node> {
        let first = self.sequence(depth)?;
        let mut rest = Vec::new();
        while let token @ (Token::And | Token::Minus) = self.peek() {
            self.at += 1;
            rest.push((token == Token::And, self.sequence(depth)?));
        }
        Some(match rest.last().map(|last| first.span.start..last.1.span.end) {
            Some(span) => Node { kind: NodeKind::Filter(Box::new(first), rest), span },
            None => first,
        })
    }

    fn sequence(&mut self, depth: usize) -> Option<Node> {
        let mut parts = vec![self.unary(depth)?];
        while matches!(
            self.peek(),
            Token::Literal(_) | Token::Regex(_) | Token::Name | Token::Open | Token::Tilde
        ) {
            parts.push(self.unary(depth)?);
        }
        join(parts, NodeKind::Sequence)
    }

    fn unary(&mut self, depth: usize) -> Option<Node> {
        let start = self.span().start;
        if depth > DEEPEST {
            let message = format!("the expression nests more than {DEEPEST} levels deep");
            return self.report(message, "remove parentheses that it does not need");
        } else if self.eat(Token::Tilde).is_some() {
            let inner = self.unary(depth + 1)?;
            return Some(Node {
                span: start..inner.span.end,
                kind: NodeKind::Not(Box::new(inner)),
            });
        }
        let atom = self.atom(depth)?;
        // A run of repetitions is one: `x+?` is `(x+)?`, which is `x*`.
        let (mut min, mut max, mut end) = (1, Some(1), None);
        while let token @ (Token::Star | Token::Plus | Token::Question) = self.peek() {
            min = if token == Token::Plus { min } else { 0 };
            max = max.filter(|_| token == Token::Question);
            end = self.eat(token).map(|span| span.end);
        }
        let Some(end) = end else { return Some(atom) };
        Some(Node { kind: NodeKind::Repeat(Box::new(atom), min, max), span: start..end })
    }

    fn atom(&mut self, depth: usize) -> Option<Node> {
        let kind = match self.peek() {
            Token::Literal(true) => NodeKind::Literal,
            Token::Regex(true) => NodeKind::Regex,
            Token::Name => NodeKind::Name,
            Token::Literal(false) => {
                return self.report("this literal is not closed", "end it with `\"`");
            }
            Token::Regex(false) => {
                return self.report(
                    "this regex is not closed",
                    r"end it with `/`, and close each `[` before that",
                );
            }
            Token::Open => {
                let start = self.eat(Token::Open)?.start;
                let inner = self.choice(depth + 1)?;
                let end = self.expect(Token::Close, "`)`", "close the group")?.end;
                return Some(Node { kind: NodeKind::Sequence(vec![inner]), span: start..end });
            }
            Token::OpenBrace => {
                return self
                    .fail("an expression", "write the name of a `let` with no braces around it");
            }
            _ => {
                return self.fail(
                    "an expression",
                    "write a \"literal\", a /regex/ or the name of a `let`",
                );
            }
        };
        Some(Node { kind, span: self.eat(self.peek())? })
    }

    fn name(&mut self) -> Option<Name> {
        let text = self.text().to_owned();
        let help = "a name starts with a letter, and is not a keyword of the grammar";
        Some(Name { text, span: self.expect(Token::Name, "a name", help)? })
    }

    fn equals(&mut self) -> Option<()> {
        self.expect(Token::Equals, "`=`", "write the name, `=` and an expression").map(|_| ())
    }

    /// Checks that a statement is over.
    fn ends(&mut self) -> Option<()> {
        let help = match self.peek() {
            token if starts_statement(token) || token == Token::CloseBrace => return Some(()),
            Token::Equals => "each statement starts with `let`, `token`, `skip`, `more` or `mode`",
            Token::OpenBrace if self.tokens[self.at + 1].0 == Token::Name => {
                "write the name of a `let` without braces"
            }
            Token::OpenBrace => "a count goes inside a regex, as in `/x{2,4}/`",
            Token::Before | Token::Not => "a look-ahead stands once in a rule, ahead of any `->`",
            Token::Open if self.tokens[self.at - 2].0 == Token::Arrow => {
                "only `push` and `switch` take a mode"
            }
            _ => "statements need no separator, and a comment starts with `#`",
        };
        self.fail("an operator or the next statement", help)
    }

    /// Goes on to the next statement after the one that began at the token `first`.
    fn recover(&mut self, first: usize, is_in_mode: bool) {
        self.at = self.at.max(first + 1);
        let mut braces = 0usize;
        loop {
            let has_name = matches!(self.tokens.get(self.at + 1), Some((Token::Name, _)) | None);
            match self.peek() {
                token if starts_statement(token) && has_name => break,
                Token::CloseBrace if braces == 0 && is_in_mode => break,
                Token::CloseBrace => braces = braces.saturating_sub(1),
                Token::OpenBrace => braces += 1,
                _ => {}
            }
            self.at += 1;
        }
        let names = self.tokens[first..self.at].iter().filter(|(token, _)| *token == Token::Name);
        self.skipped_names
            .extend(names.map(|(_, span)| self.problems.source[span.clone()].to_owned()));
    }

    fn report_unclosed(&mut self, modes: Vec<Name>) {
        if let Some(Name { text, span }) = modes.into_iter().next() {
            let message = format!("the mode `{text}` is not closed");
            self.problems.rule = Some(text);
            self.problems.add(Code::Syntax, span, message, "end it with `}`; modes do not nest");
        }
    }

    fn peek(&self) -> Token {
        self.tokens[self.at].0
    }

    fn span(&self) -> Span {
        self.tokens[self.at].1.clone()
    }

    fn text(&self) -> &'s str {
        &self.problems.source[self.span()]
    }

    fn eat(&mut self, token: Token) -> Option<Span> {
        let span = (self.peek() == token).then(|| self.span())?;
        self.at += usize::from(token != Token::End);
        Some(span)
    }

    fn expect(&mut self, token: Token, expected: &str, help: &str) -> Option<Span> {
        self.eat(token).or_else(|| self.fail(expected, help))
    }

    fn fail<T>(&mut self, expected: &str, help: &str) -> Option<T> {
        let found = match self.peek() {
            Token::End => "the end".to_owned(),
            Token::Literal(_) => "a literal".to_owned(),
            Token::Regex(_) => "a regex".to_owned(),
            _ => format!("`{:.40}`", self.text()),
        };
        self.report(format!("expected {expected}, found {found}"), help)
    }

    fn report<T>(&mut self, message: impl Into<String>, help: &str) -> Option<T> {
        self.problems.add(Code::Syntax, self.span(), message, help);
        None
    }
}

fn starts_statement(token: Token) -> bool {
    matches!(
        token,
        Token::Let | Token::Yield | Token::Skip | Token::More | Token::Mode | Token::End
    )
}

/// One node for `parts`, of which there is at least one.
fn join(mut parts: Vec<Node>, kind: fn(Vec<Node>) -> NodeKind) -> Option<Node> {
    let span = parts.first()?.span.start..parts.last()?.span.end;
    if parts.len() == 1 { parts.pop() } else { Some(Node { kind: kind(parts), span }) }
}
