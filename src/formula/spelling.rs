//! Settles the spellings that need the whole formula in view: whether `^T` transposes, whether E and σ
//! are a constant and a function, the order of scripts, and the commas that MATLAB leaves out of a list.

use super::dialect::Dialect;
use super::lexer::Context;
use super::names::subscripted;
use super::note::Notes;
use super::operation::Operation;
use super::source::{Source, is_space};
use super::token::{Keyword, Kind, Token, after, among, kind_at};
use super::vocabulary::Function;

/// The indices of the sums and comprehensions, and the letters in their limits.
pub fn counters(tokens: &[Token]) -> Vec<String> {
    let mut counters = Vec::new();
    let mut add = |name: &str| {
        if !among(&counters, name) {
            counters.push(name.to_owned());
        }
    };
    for (i, token) in tokens.iter().enumerate() {
        let mut end = i + 1;
        match token.kind {
            Kind::Keyword(Keyword::For) if kind_at(tokens, i + 2) != Kind::Sign(',') => end += 1,
            Kind::Series(_) | Kind::Function(Function::Total(_) | Function::Fold(_)) => {
                while matches!(kind_at(tokens, end), Kind::Sign('_' | '^')) {
                    end = after(tokens, end + 1);
                }
                // A sum may leave its index unsaid.
                if !matches!(token.kind, Kind::Function(Function::Fold(_))) {
                    ["i", "j", "n"].into_iter().for_each(&mut add);
                }
            }
            _ => {}
        }
        let names = tokens.iter().take(end).skip(i + 1).filter(|token| token.kind == Kind::Name);
        // In "for x > 0", x counts nothing.
        let counts = token.kind != Kind::Keyword(Keyword::For)
            || matches!(kind_at(tokens, end), Kind::Keyword(Keyword::In) | Kind::Sign('='));
        names.filter(|name| counts && name.text != "x").for_each(|name| add(&name.text));
    }
    counters
}

/// The tokens of the script at `at`, without their braces, and the index after it.
fn script(tokens: &[Token], at: usize) -> (&[Token], usize) {
    let end = after(tokens, at);
    let inside = if kind_at(tokens, at) == Kind::Open('}') { at + 1..end - 1 } else { at..end };
    (tokens.get(inside).unwrap_or(&[]), end)
}

pub fn settle(source: &Source, mut tokens: Vec<Token>, context: Context, notes: &mut Notes) -> Vec<Token> {
    let is_free = |name: &str| !context.given.lists(name) && !among(context.declared, name);
    let has_arrays = context.given.has_arrays();
    let is_power_of = |i: usize, name: &str| {
        tokens[i].kind == Kind::Sign('^') && matches!(script(&tokens, i + 1).0, [only] if only.is_name(name))
    };
    // In (1 + x)^T the T is a number, as nothing is multiplied by the result.
    let multiplies = |i: usize| {
        let next = kind_at(&tokens, after(&tokens, i + 1));
        next.starts_operand() || matches!(next, Kind::Sign('*' | '@' | '·' | '_' | '|'))
    };
    let transposes = |name: &str| {
        is_free(name)
            && (0..tokens.len())
                .any(|i| is_power_of(i, name) && (has_arrays || (name == "T" && multiplies(i))))
    };
    let transposing =
        ["T", "t"].map(|name| if transposes(name) && !among(context.counters, name) { name } else { "" });
    let followed = |name: &'static str, kind: Kind| {
        let tokens = &tokens;
        (0..tokens.len())
            .filter(move |&i| tokens[i].is_name(name))
            .map(move |i| kind_at(tokens, i + 1) == kind)
    };
    let is_e = is_free("E")
        && (context.dialect == Dialect::Mathematica || followed("E", Kind::Sign('^')).any(|is| is));
    let is_sigmoid = is_free("σ") && followed("σ", Kind::Open(')')).all(|is| is);

    let mut i = 0;
    while i < tokens.len() {
        let span = tokens[i].span;
        let (inside, end) = script(&tokens, i + 1);
        let whole = [span[0], tokens[end.min(tokens.len()) - 1].span[1].max(span[1])];
        match (tokens[i].kind, inside) {
            // x^2_1 is x_1^2, but in e^x_i the subscript is that of x.
            (Kind::Sign('^'), [first, ..])
                if kind_at(&tokens, end) == Kind::Sign('_')
                    && end + 1 < tokens.len()
                    && (tokens[i + 1].kind != Kind::Name || first.text == "T") =>
            {
                let (length, stop) = (end - i, after(&tokens, end + 1));
                tokens[i..stop].rotate_left(length);
                continue;
            }
            (Kind::Sign('^'), [only])
                if only.kind == Kind::Sign('\'') || transposing.iter().any(|name| only.is_name(name)) =>
            {
                tokens.drain(i + 1..end);
                tokens[i] = Kind::Sign('\'').at(whole);
            }
            // The ith example, x^{(i)}.
            (Kind::Sign('^'), [open, index, _])
                if open.kind == Kind::Open(')')
                    && kind_at(&tokens, i + 1) == Kind::Open('}')
                    && among(context.counters, &index.text)
                    && kind_at(&tokens, i.wrapping_sub(1)) == Kind::Name
                    && has_arrays | is_free(&tokens[i - 1].text)
                    && tokens[i - 1].text != "e" =>
            {
                tokens[i].kind = Kind::Sign('_');
            }
            (Kind::Sign('_'), [number])
                if number.whole().is_some()
                    && kind_at(&tokens, i.wrapping_sub(1)) == Kind::Name
                    && !among(context.counters, &tokens[i - 1].text) =>
            {
                tokens[i - 1].text = subscripted(&tokens[i - 1].text, &number.text);
                tokens.drain(i..end);
                continue;
            }
            // Wikipedia wraps each word of a formula in braces.
            (Kind::Open('}'), [word])
                if kind_at(&tokens, end) == Kind::Close('}')
                    && matches!(
                        word.kind,
                        Kind::Keyword(Keyword::If | Keyword::Else | Keyword::For)
                            | Kind::Sign('∧' | '∨' | ',')
                    ) =>
            {
                tokens.remove(end);
                tokens.remove(i);
            }
            (Kind::Name, _) if is_e && tokens[i].text == "E" => {
                tokens[i].text = "e".into();
                if context.dialect != Dialect::Mathematica {
                    notes.offer_parameter(span, say!("formula.note.e"), "E");
                }
            }
            (Kind::Name, _) if is_sigmoid && tokens[i].text == "σ" => {
                tokens[i].kind = Kind::Function(Function::Plain(Operation::Sigmoid));
                notes.offer_parameter(span, say!("formula.note.sigmoid"), "σ");
            }
            _ => {}
        }
        i += 1;
    }
    part_entries(source, tokens, context.dialect)
}

/// Puts commas into `[1 2; 3 -4]`, and ends a single such row with a semicolon.
fn part_entries(source: &Source, tokens: Vec<Token>, dialect: Dialect) -> Vec<Token> {
    let mut parted: Vec<Token> = Vec::new();
    // For each open bracket: whether spaces part its entries, and whether it is a row of several.
    let mut open: Vec<(bool, bool)> = Vec::new();
    for (i, token) in tokens.iter().enumerate() {
        let follows_operand = i > 0 && tokens[i - 1].kind.ends_operand();
        let is_spaced = is_space(&source.before(token.span[0]));
        if let Some((true, is_row)) = open.last_mut() {
            let is_signed =
                matches!(token.kind, Kind::Sign('+' | '-')) && !is_space(&source.at(token.span[1]));
            let starts_entry = follows_operand && is_spaced && (token.kind.starts_operand() || is_signed);
            if starts_entry {
                let is_new_line = source.find([tokens[i - 1].span[1], token.span[0]], "\n").is_some();
                parted.push(Kind::Sign(if is_new_line { ';' } else { ',' }).at(token.span));
            }
            *is_row |= starts_entry || token.kind == Kind::Sign(',');
        }
        match token.kind {
            Kind::Open(']') if !follows_operand || is_spaced => {
                let inside = &tokens[i + 1..after(&tokens, i)];
                let is_number = |token: &Token| matches!(token.kind, Kind::Number(_));
                let is_numbers = inside
                    .iter()
                    .all(|token| is_number(token) || matches!(token.kind, Kind::Sign('-') | Kind::Close(_)))
                    && inside.windows(2).any(|pair| pair.iter().all(is_number));
                let has_rows = inside.iter().any(|token| token.kind == Kind::Sign(';'));
                open.push((is_numbers || has_rows || dialect == Dialect::Matlab, false));
            }
            Kind::Open(_) => open.push((false, false)),
            Kind::Close(_) if open.pop() == Some((true, true)) && tokens[i - 1].kind != Kind::Sign(';') => {
                parted.push(Kind::Sign(';').at(token.span));
            }
            _ => {}
        }
        parted.push(token.clone());
    }
    parted
}
