//! Reads each statement, and writes its value wherever a later one uses its name.

use super::head::Head;
use crate::formula::dialect::Dialect;
use crate::formula::error::Result;
use crate::formula::lexer::{self, Context};
use crate::formula::note::Notes;
use crate::formula::source::Source;
use crate::formula::token::{Counting, Kind, Token, after, bracketed, kind_at, mentions};
use crate::formula::vocabulary::Function;

/// Each assignment can double the length, so it needs a limit of its own.
const MOST_TOKENS: usize = 30_000;

pub struct Program {
    pub head: Head,
    /// The last one is the result.
    pub statements: Vec<Statement>,
}

impl Program {
    /// All that follows the heading is the result.
    pub fn plain(source: &Source, head: Head) -> Program {
        let value = vec![Kind::Unread.at([head.end, source.len()])];
        Program { head, statements: vec![Statement { target: None, value }] }
    }
}

pub struct Statement {
    /// The name that is assigned.
    pub target: Option<String>,
    /// Most of these are `Unread`.
    pub value: Vec<Token>,
}

/// The tokens of the program's result.
pub fn inline(source: &Source, program: &Program, context: Context, notes: &mut Notes) -> Result<Vec<Token>> {
    // A line that cannot be read is a fault only if it is used.
    let mut values: Vec<(&str, Result<Vec<Token>>)> = Vec::new();
    let mut room = MOST_TOKENS;
    for statement in &program.statements {
        let mut read = || {
            let mut tokens = Vec::new();
            for piece in &statement.value {
                let is_text = piece.kind == Kind::Unread;
                tokens.append(&mut if is_text {
                    lexer::tokens(source, piece.span, context, notes)?
                } else {
                    vec![piece.clone()]
                });
            }
            let mut written = Vec::new();
            for (i, token) in tokens.iter().enumerate() {
                let Some((_, value)) = values.iter().rfind(|(name, _)| token.is_name(name)) else {
                    written.push(token.clone());
                    continue;
                };
                let value = value.clone()?;
                room = room
                    .checked_sub(value.len())
                    .ok_or_else(|| source.error(token.span, phrase!("formula.limit.inlined")))?;
                // A total that starts from 0 is shown without it.
                if i == 0
                    && matches!(&value[..], [zero] if zero.kind == Kind::Number(0.0))
                    && kind_at(&tokens, 1) == Kind::Sign('+')
                {
                    continue;
                } else if let [only] = &value[..]
                    && only.kind == Kind::Name
                {
                    written.push(Token::name(&only.text, token.span));
                    continue;
                }
                written.append(&mut if tokens.len() == 1 { value } else { bracketed(value, token.span) });
                if kind_at(&tokens, i + 1) == Kind::Open(')') && context.dialect == Dialect::Matlab {
                    written.push(Kind::Index(Counting::FromOne).at(token.span));
                }
            }
            Ok(written)
        };
        let mut value = read();
        let Some(name) = &statement.target else { return value };
        // x = np.asarray(x) changes nothing.
        if let Ok(tokens) = &mut value
            && tokens.len() == 4
            && tokens[0].kind == Kind::Function(Function::Array)
            && after(tokens, 1) == 4
        {
            *tokens = vec![tokens.remove(2)];
        }
        // A listed name is a parameter, and an argument hides what was assigned before the head.
        let is_hidden =
            statement.value[0].span[0] < program.head.end && mentions(&program.head.declared, name);
        let is_result = program.head.name.as_ref() == Some(name);
        if !is_hidden && (is_result || !context.given.lists(name)) {
            values.push((name, value));
        }
    }
    Ok(Vec::new())
}
