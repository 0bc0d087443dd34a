//! Colours an entry while it is typed.

use std::ops::Range;

use colored::{ColoredString, Colorize};

use crate::api::{TokenKind, Vocabulary};

pub fn paint(line: &str, cursor: Option<usize>, vocabulary: &Vocabulary) -> String {
    let tokens = vocabulary.tokens(line);
    let pairs = bracket_pairs(line, &tokens);
    let touches = |offset: usize| pairs.iter().find(|pair| pair.contains(&offset));
    let current =
        cursor.and_then(|cursor| touches(cursor).or_else(|| touches(cursor.checked_sub(1)?)));
    let (mut painted, mut done) = (String::new(), 0);
    for (range, kind) in tokens {
        if range.start < done {
            continue;
        }
        let text = &line[range.clone()];
        let styled = match kind {
            _ if current.is_some_and(|pair| pair.contains(&range.start)) => text.bold().reversed(),
            TokenKind::Closer if touches(range.start).is_none() => text.red().bold(),
            kind => style(kind, text),
        };
        painted += &line[done..range.start];
        painted += &styled.to_string();
        done = range.end;
    }
    painted + &line[done..]
}

fn style(kind: TokenKind, text: &str) -> ColoredString {
    match kind {
        TokenKind::Number => text.yellow(),
        TokenKind::String | TokenKind::UnclosedString => text.green(),
        TokenKind::Keyword => text.magenta().bold(),
        TokenKind::Comment => text.dimmed(),
        TokenKind::Unsupported => text.red(),
        TokenKind::KnownName => text.cyan(),
        _ => text.normal(),
    }
}

/// The offsets of the brackets that match.
fn bracket_pairs(line: &str, tokens: &[(Range<usize>, TokenKind)]) -> Vec<[usize; 2]> {
    let mut open = Vec::new();
    let mut pairs = Vec::new();
    for (range, kind) in tokens {
        let (offset, bytes) = (range.start, line.as_bytes());
        match kind {
            TokenKind::Opener => open.push(offset),
            TokenKind::Terminator => open.clear(),
            TokenKind::Closer => {
                let fits = |&opener: &usize| {
                    matches!(&[bytes[opener], bytes[offset]], b"()" | b"[]" | b"{}")
                };
                pairs.extend(open.pop().filter(fits).map(|opener| [opener, offset]));
            }
            _ => {}
        }
    }
    pairs
}
