//! Which language a text was copied from, for the few spellings on which languages disagree.

use super::source::{Source, is_among};

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Unknown,
    Latex,
    /// JavaScript too, which also counts from 0.
    Python,
    Matlab,
    Julia,
    R,
    Mathematica,
}

/// The first language with a clue in the text is taken.
const CLUES: [(Dialect, &str); 7] = [
    (Dialect::Python, "def |np.|numpy.|torch.|math.|Math.|range(|len(|.shape|[0]|=>"),
    (Dialect::Mathematica, "_]|_,|_}|Sin[|Cos[|Exp[|Log[|Sqrt[|Abs[|Sum[|Norm[|Total[|If[|Function["),
    (Dialect::R, " <- |<-function|function(|function (|%*%|%%"),
    (Dialect::Matlab, "=@(|= @(|=@ (|= @ (|.'|numel(|end)"),
    (Dialect::Julia, "->|::|end]|eachindex"),
    (Dialect::Python, "lambda |**|[:|:]"),
    (Dialect::Julia, "function "),
];

impl Dialect {
    pub fn of(source: &Source) -> Dialect {
        let command = |at| source.at(at) == '\\' && source.at(at + 1).is_ascii_alphabetic();
        // MATLAB's `function y = f(x)` names its result before the bracket.
        let function = source.find([0, source.len()], "function ");
        let names_result =
            function.is_some_and(|at| source.at(source.skip(at, |c| !is_among("=(", *c))) == '=');
        if (0..source.len()).any(command) && !source.contains("def ") {
            Dialect::Latex
        } else if source.has(source.after_spaces(0), "@(|@ (").is_some()
            || (names_result && !source.contains("def "))
        {
            Dialect::Matlab
        } else {
            CLUES.iter().find(|(_, clues)| source.contains(clues)).map_or(Dialect::Unknown, |clue| clue.0)
        }
    }
}
