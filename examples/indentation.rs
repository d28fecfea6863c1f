//! Lexes a language whose blocks are indented, from a reader, a chunk at a time, with line numbers.
//!
//! `cargo run --example indentation [FILE]` reads the file, or else a sample.

use minfsm::Lexer;
use minfsm::lexer::{Choice, LexemeWith};
use std::io::{self, Read, Write};
use std::process::ExitCode;

const SAMPLE: &str = r#"def area(width,
         height):
    """Of a rectangle,
    in square metres."""
    if width < 0:  # a mistake

        return 0
    return width * height
größe = area(2, 3)
"#;

const CHUNK: usize = 8 * 1024;

/// What the callbacks keep from one token, and one chunk, to the next.
#[derive(Default)]
struct Place {
    /// The line that the lexer has come to.
    line: usize,
    /// Inside brackets, indentation means nothing.
    brackets: usize,
}

// It reads bytes, since a chunk may end in the middle of a character.
#[derive(Debug, PartialEq, Lexer)]
#[fsm(partial, context = Place, input = [u8], subpattern line_break = r"\r?\n *")]
#[fsm(error = String, unmatched = |lex| format!("unexpected `{}`", lex.slice().escape_ascii()))]
#[fsm(skip = " +|#[^\n]*", skip("(?&line_break)", |lex| lex.context().line += 1))]
#[fsm(skip(r#"""""#, |_| Err("this text is not closed")))]
enum Token<'s> {
    /// The indentation of a line that is neither blank nor a comment.
    #[regex("(?&line_break)", before = b"[^ \r\n#]", priority = 1, new_line)]
    Line(usize),
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*", |lex| std::str::from_utf8(lex.slice()).ok())]
    Name(&'s str),
    #[regex("[0-9]+", |lex| String::from_utf8_lossy(lex.slice()).parse().ok())]
    Number(u64),
    #[regex(r#""""(?s:.)*?""""#, text)]
    Text(&'s str),
    #[regex("[-+*/<>=:,]", |lex| char::from(lex.slice()[0]))]
    #[token("(", |lex| { lex.context().brackets += 1; '(' })]
    #[token(")", close)]
    Sign(char),
}

type Lexeme<'s, 'c> = LexemeWith<'s, 'c, Place, [u8]>;

fn new_line<'s>(lex: &mut Lexeme<'s, '_>) -> Choice<Token<'s>> {
    let spaces: usize = lex.slice().iter().filter(|&&byte| byte == b' ').count();
    let place: &mut Place = lex.context();
    place.line += 1;
    match place.brackets {
        0 => Choice::Token(Token::Line(spaces)),
        _ => Choice::Skip,
    }
}

fn text<'s>(lex: &mut Lexeme<'s, '_>) -> Option<&'s str> {
    let quoted: &str = std::str::from_utf8(lex.slice()).ok()?;
    lex.context().line += quoted.matches('\n').count();
    Some(&quoted[3..quoted.len() - 3])
}

fn close(lex: &mut Lexeme) -> Result<char, &'static str> {
    let place: &mut Place = lex.context();
    place.brackets = (place.brackets.checked_sub(1)).ok_or("no bracket is open")?;
    Ok(')')
}

/// What a parser gets.
#[derive(Debug, PartialEq)]
enum Item<'s> {
    Token(Token<'s>),
    Indent,
    Dedent,
    /// The end of a statement, or of the head of a block.
    End,
}

/// Turns the indentation of lines into the opening and closing of blocks.
struct Blocks<F> {
    /// The indentation of each open block, but for the outermost.
    open: Vec<usize>,
    /// The line on which the last token of an unfinished statement ended.
    last: Option<usize>,
    /// Takes each item, with its line.
    emit: F,
}

impl<F: FnMut(usize, Item) -> io::Result<()>> Blocks<F> {
    /// Takes a token that ends on `line`.
    fn token(&mut self, token: Token, line: usize) -> io::Result<()> {
        let spanned: usize = match token {
            Token::Line(spaces) => return self.line(spaces, line),
            Token::Text(text) => text.matches('\n').count(),
            _ => 0,
        };
        self.last = Some(line);
        (self.emit)(line - spanned, Item::Token(token))
    }

    fn line(&mut self, spaces: usize, line: usize) -> io::Result<()> {
        if let Some(last) = self.last.take() {
            (self.emit)(last, Item::End)?;
        }
        if spaces > self.depth() {
            self.open.push(spaces);
            return (self.emit)(line, Item::Indent);
        }
        while spaces < self.depth() {
            self.open.pop();
            (self.emit)(line, Item::Dedent)?;
        }
        match spaces == self.depth() {
            true => Ok(()),
            false => Err(fault(line, "no open block is indented like this line")),
        }
    }

    fn depth(&self) -> usize {
        self.open.last().copied().unwrap_or(0)
    }
}

fn fault(line: usize, what: impl std::fmt::Display) -> io::Error {
    io::Error::other(format!("line {line}: {what}"))
}

/// Gives each item to `emit`, and stops at the first fault. It holds only a chunk and one token's text.
fn lex(
    mut reader: impl Read,
    chunk: usize,
    emit: impl FnMut(usize, Item) -> io::Result<()>,
) -> io::Result<()> {
    let (open, last) = (Vec::new(), None);
    let (mut blocks, mut place) = (Blocks { open, last, emit }, Place::default());
    // With a line break before it, the first line is like any other.
    let mut buffer: Vec<u8> = b"\n".to_vec();
    loop {
        // What is left over is read again, so a long token makes the chunks grow.
        let wanted: usize = chunk.max(buffer.len());
        let is_last: bool = reader
            .by_ref()
            .take(wanted as u64)
            .read_to_end(&mut buffer)?
            < wanted;
        let mut tokens = match is_last {
            true => Token::lex(&buffer, &mut place),
            false => Token::lex_partial(&buffer, &mut place),
        };
        while let Some((token, _)) = tokens.next() {
            let line: usize = tokens.context().line;
            blocks.token(token.map_err(|error| fault(line, error))?, line)?;
        }
        let used: usize = buffer.len() - tokens.remainder().len();
        buffer.drain(..used);
        match is_last {
            true if place.brackets > 0 => return Err(fault(place.line, "a bracket is open")),
            true => return blocks.line(0, place.line),
            false => {}
        }
    }
}

fn main() -> ExitCode {
    let mut out = io::BufWriter::new(io::stdout());
    let print = |line: usize, item: Item| writeln!(out, "{line}\t{item:?}");
    let result: io::Result<()> = match std::env::args_os().nth(1) {
        Some(path) => std::fs::File::open(path).and_then(|file| lex(file, CHUNK, print)),
        None => lex(SAMPLE.as_bytes(), CHUNK, print),
    };
    match out.flush().and(result) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

#[cfg(test)]
fn listing(text: &str, chunk: usize) -> Result<String, String> {
    let mut items = Vec::new();
    let result = lex(text.as_bytes(), chunk, |line, item| {
        items.push(match item {
            Item::Token(token) => format!("{line}:{token:?}"),
            other => format!("{line}:{other:?}"),
        });
        Ok(())
    });
    result.map(|()| items.join(" ")).map_err(|e| e.to_string())
}

#[test]
fn blocks_follow_the_indentation() {
    let text = "a:\n  b(\n1)\n\n # c\n  \"\"\"x\ny\"\"\"\r\n    é\nd";
    let expected = "1:Name(\"a\") 1:Sign(':') 1:End 2:Indent 2:Name(\"b\") 2:Sign('(') 3:Number(1) \
                    3:Sign(')') 3:End 6:Text(\"x\\ny\") 7:End 8:Indent 8:Name(\"é\") 8:End \
                    9:Dedent 9:Dedent 9:Name(\"d\") 9:End";
    assert_eq!(listing(text, CHUNK).unwrap(), expected);
}

#[test]
fn the_size_of_the_chunks_does_not_matter() {
    let whole = listing(SAMPLE, CHUNK).unwrap();
    assert!(whole.ends_with("9:Sign(')') 9:End"));
    for chunk in 1..=SAMPLE.len() {
        assert_eq!(listing(SAMPLE, chunk).unwrap(), whole, "chunks of {chunk}");
    }
}

#[test]
fn faults_have_their_lines() {
    for (text, message) in [
        (
            "a\n    b\n  c",
            "line 3: no open block is indented like this line",
        ),
        ("a\n\tb", "line 2: unexpected `\\t`"),
        ("\n\"\"\"a\n\nb", "line 2: this text is not closed"),
        ("a)", "line 1: no bracket is open"),
        ("(a\n", "line 2: a bracket is open"),
    ] {
        for chunk in [1, 3, CHUNK] {
            assert_eq!(listing(text, chunk).unwrap_err(), message);
        }
    }
}
