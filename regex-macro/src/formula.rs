//! Reads patterns that are combined by operators, with Rust's precedence: `!`, `-`, `&`, then `|`.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::quote;
use static_regex_compiler::language::{Expression, Operator};

use crate::arguments::{Arguments, is_punct};
use crate::diagnostic::{Diagnostic, Result};
use crate::literal::Literal;

/// The binary operators, from the loosest on.
const LEVELS: [(char, Operator); 3] =
    [('|', Operator::Or), ('&', Operator::And), ('-', Operator::Minus)];
/// How deep operators may nest. The compiler recurses on an expression, and so does this parser.
const MAX_DEPTH: usize = 64;
const OPERATORS: &str = "patterns are combined by `&`, `|`, `-`, `!` and `reverse(…)`";

/// One pattern, or an expression over several.
pub struct Formula {
    /// Its structure.
    pub expression: Expression,
    /// How it is shown: its operands as plain string literals, between its operators.
    pub text: String,
}

impl Formula {
    /// Reads `argument`, and adds its patterns to `operands`.
    pub fn read(argument: TokenStream, operands: &mut Vec<Literal>) -> Result<Self> {
        let mut parser = Parser { operands, text: String::new(), depth: 0 };
        let tokens: Vec<TokenTree> = argument.into_iter().collect();
        let expression = parser.binary(unwrapped(tokens).as_slice(), 0)?;
        Ok(Self { expression, text: parser.text })
    }
}

struct Parser<'a> {
    operands: &'a mut Vec<Literal>,
    text: String,
    depth: usize,
}

impl Parser<'_> {
    /// Reads `tokens`, which have no operator looser than that of `level` outside brackets.
    fn binary(&mut self, tokens: &[TokenTree], level: usize) -> Result<Expression> {
        let Some(&(mark, operator)) = LEVELS.get(level) else { return self.unary(tokens) };
        let (mut terms, mut start) = (Vec::new(), 0);
        for (index, token) in tokens.iter().enumerate().filter(|(_, it)| is_punct(it, mark)) {
            // In `&pattern` and `&format!(…)` it borrows, and the operand's error says what to do.
            if mark == '&'
                && index == start
                && matches!(tokens.get(index + 1), Some(TokenTree::Ident(_)))
            {
                Literal::read(TokenStream::from_iter(tokens[index..].to_vec()), "pattern")?;
            }
            if index == start || index + 1 == tokens.len() {
                let message = format!("`{mark}` needs a pattern on each side");
                return Err(Diagnostic::new(token, message, OPERATORS));
            }
            terms.push(self.binary(&tokens[start..index], level + 1)?);
            self.text.extend([' ', mark, ' ']);
            start = index + 1;
        }
        terms.push(self.binary(&tokens[start..], level + 1)?);
        // `a - b - c` is `a - (b | c)`, whose tree can be balanced.
        if operator == Operator::Minus && terms.len() > 1 {
            let excluded = balanced(Operator::Or, terms.split_off(1));
            terms.push(excluded);
        }
        Ok(balanced(operator, terms))
    }

    fn unary(&mut self, tokens: &[TokenTree]) -> Result<Expression> {
        if self.depth > MAX_DEPTH {
            let message = format!("operators are nested more than {MAX_DEPTH} deep");
            return Err(Diagnostic::new(quote!(#(#tokens)*), message, "flatten the expression"));
        }
        self.depth += 1;
        let expression = match tokens {
            [bang] if is_punct(bang, '!') => {
                return Err(Diagnostic::new(bang, "`!` needs a pattern after it", OPERATORS));
            }
            [bang, rest @ ..] if is_punct(bang, '!') => {
                self.text.push('!');
                Expression::Not(Box::new(self.unary(rest)?))
            }
            [TokenTree::Ident(name), TokenTree::Group(group)]
                if group.delimiter() == Delimiter::Parenthesis =>
            {
                if name != "reverse" {
                    let message = format!("unknown operator `{name}`");
                    return Err(Diagnostic::new(name, message, OPERATORS));
                }
                self.text.push_str("reverse");
                Expression::Reverse(Box::new(self.parenthesized(group)?))
            }
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
                self.parenthesized(group)?
            }
            // What `macro_rules!` forwards as one expression stays one.
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
                let inner = unwrapped(tokens.to_vec());
                match LEVELS.iter().any(|&(mark, _)| inner.iter().any(|it| is_punct(it, mark))) {
                    true => self.parenthesized(group)?,
                    false => self.unary(&inner)?,
                }
            }
            [TokenTree::Literal(_), TokenTree::Punct(mark), _, ..]
                if mark.spacing() == Spacing::Alone && "+^*/".contains(mark.as_char()) =>
            {
                let help = format!("{OPERATORS}; to join literals, use `concat!`");
                return Err(Diagnostic::new(mark, format!("unknown operator `{mark}`"), help));
            }
            _ => {
                let operand = Literal::read(quote!(#(#tokens)*), "pattern")?;
                self.text += &format!("{:?}", operand.text);
                self.operands.push(operand);
                Expression::Operand(self.operands.len() - 1)
            }
        };
        self.depth -= 1;
        Ok(expression)
    }

    fn parenthesized(&mut self, group: &Group) -> Result<Expression> {
        let mut arguments = Arguments::new(group.stream());
        let (Some(inner), None) = (arguments.next(), arguments.next()) else {
            let message = "expected one pattern in the parentheses";
            return Err(Diagnostic::new(group, message, OPERATORS));
        };
        self.text.push('(');
        let expression = self.binary(&unwrapped(inner.into_iter().collect()), 0)?;
        self.text.push(')');
        Ok(expression)
    }
}

/// `tokens`, without the invisible brackets that `macro_rules!` may have put around them all.
fn unwrapped(mut tokens: Vec<TokenTree>) -> Vec<TokenTree> {
    loop {
        match tokens.as_slice() {
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
                tokens = group.stream().into_iter().collect();
            }
            _ => return tokens,
        }
    }
}

/// Joins one or more `terms` in a tree of the least depth, however long the chain.
fn balanced(operator: Operator, mut terms: Vec<Expression>) -> Expression {
    if terms.len() == 1 {
        return terms.remove(0);
    }
    let right = terms.split_off(terms.len() / 2);
    Expression::binary(operator, balanced(operator, terms), balanced(operator, right))
}
