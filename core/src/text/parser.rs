//! Tokens to a tree.
//!
//! ```text
//! input    = chain [";"]
//! chain    = sum {("==" | ">" | ">=" | "<" | "<=") sum}
//! sum      = signs product {("+" | "-") signs product}
//! product  = power {("*" | "/") signed | power}
//! signed   = signs power
//! power    = atom ["!"] ["^" signed]
//! atom     = number | string | name | name "(" items ")" | name "[" items "]"
//!          | "(" sum ")" | "{" items "}" | "[" items "]" | "√" atom
//! items    = [item {"," item}]
//! item     = chain ["->" sum]
//! signs    = {"+" | "-"}
//! ```
//!
//! A product without a sign binds like `*`, from left to right, so `1/2i` is i/2. A constant
//! before a bracket is a factor, not a call: `n(n+1)`. Within `sum(…)`, the names in its first
//! argument are indices, and hide any constant of the same name.

use super::lexer::{Token, tokens};
use super::range::is_sum;
use super::syntax::{Expr, FUNCTIONS, Function, Node, SYMBOLS, Symbol, name_of, named};
use crate::error::{Error, Result, Span};
use crate::limits;

/// Reads one expression: a call, or the content of a one-number field.
///
/// # Errors
/// A syntax error, or a limit on length or nesting.
pub fn parse(input: &str) -> Result<Expr> {
    if input.len() > limits::INPUT_BYTES {
        return Err(Error::limit(format!(
            "The input has {} bytes; the limit is {}.",
            input.len(),
            limits::INPUT_BYTES
        )));
    }
    let mut parser = Parser { tokens: tokens(input)?, at: 0, nesting: 0, indices: Vec::new() };
    if *parser.peek() == Token::End {
        return Err(Error::syntax("The input is empty.", parser.span()));
    }
    let expr = parser.chain()?;
    parser.eat(';');
    if *parser.peek() == Token::End {
        Ok(expr)
    } else {
        Err(parser.unexpected("the end of the input"))
    }
}

struct Parser {
    tokens: Vec<(Token, Span)>,
    at: usize,
    nesting: usize,
    /// The indices of the sums that are open.
    indices: Vec<String>,
}

impl Parser {
    fn peek(&self) -> &Token {
        &self.tokens[self.at].0
    }

    fn span(&self) -> Span {
        self.tokens[self.at].1
    }

    /// The expression `node` that began at `start` and ends with the last token read.
    fn finish(&self, node: Node, start: Span) -> Expr {
        Expr { node, span: start.to(self.tokens[self.at - 1].1) }
    }

    fn eat(&mut self, symbol: char) -> bool {
        let found = *self.peek() == Token::Symbol(symbol);
        self.at += usize::from(found);
        found
    }

    fn unexpected(&self, wanted: &str) -> Error {
        let found = match self.peek() {
            Token::Number(text) | Token::Name(text) | Token::Quoted(text) => format!("\"{text}\""),
            Token::Symbol(symbol) => format!("\"{symbol}\""),
            Token::Arrow => "\"->\"".into(),
            Token::Relation(_) => "a comparison".into(),
            Token::End => "the end of the input".into(),
        };
        if let [
            (Token::Number(whole), first),
            (Token::Symbol(','), _),
            (Token::Number(part), last),
            ..,
        ] = &self.tokens[self.at.saturating_sub(1)..]
        {
            let message = format!(
                "\"{whole},{part}\" looks like a number with a decimal comma. Write it with a point: {whole}.{part}"
            );
            return Error::syntax(message, first.to(*last));
        }
        Error::syntax(format!("Expected {wanted}, but found {found}."), self.span())
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.nesting == limits::NESTING {
            let message =
                format!("Brackets and powers are nested more than {} deep.", limits::NESTING);
            return Err(Error::limit(message).at(self.span()));
        }
        self.nesting += 1;
        let result = read(self);
        self.nesting -= 1;
        result
    }

    /// Reads a run of signs, and tells whether it negates.
    fn signs(&mut self) -> bool {
        let mut minus = false;
        loop {
            if self.eat('-') {
                minus = !minus;
            } else if !self.eat('+') {
                return minus;
            }
        }
    }

    fn chain(&mut self) -> Result<Expr> {
        let start = self.span();
        let (mut operands, mut relations) = (vec![self.sum()?], Vec::new());
        while let Token::Relation(relation) = *self.peek() {
            self.at += 1;
            relations.push(relation);
            operands.push(self.sum()?);
        }
        Ok(if relations.is_empty() {
            operands.swap_remove(0)
        } else {
            self.finish(Node::Chain(operands, relations), start)
        })
    }

    fn sum(&mut self) -> Result<Expr> {
        let start = self.span();
        let mut terms = vec![(self.signs(), self.product()?)];
        while matches!(self.peek(), Token::Symbol('+' | '-')) {
            terms.push((self.signs(), self.product()?));
        }
        Ok(self.gather(terms, Node::Sum, start))
    }

    fn product(&mut self) -> Result<Expr> {
        let start = self.span();
        let mut factors = vec![(false, self.power()?)];
        loop {
            let after_number = matches!(self.tokens[self.at - 1].0, Token::Number(_));
            factors.push(match self.peek() {
                Token::Symbol(symbol @ ('*' | '/')) => {
                    let divides = *symbol == '/';
                    self.at += 1;
                    (divides, self.signed()?)
                }
                Token::Number(_) if after_number => {
                    return Err(self.unexpected("a comma or an operator between two numbers"));
                }
                Token::Number(_) | Token::Name(_) | Token::Symbol('(' | '√') => {
                    (false, self.power()?)
                }
                _ => return Ok(self.gather(factors, Node::Product, start)),
            });
        }
    }

    /// A sum or product of `parts`, or the one plain part itself.
    fn gather(
        &self,
        mut parts: Vec<(bool, Expr)>,
        node: fn(Vec<(bool, Expr)>) -> Node,
        start: Span,
    ) -> Expr {
        if let [(false, _)] = parts[..] {
            parts.swap_remove(0).1
        } else {
            self.finish(node(parts), start)
        }
    }

    fn signed(&mut self) -> Result<Expr> {
        let start = self.span();
        let term = (self.signs(), self.power()?);
        Ok(self.gather(vec![term], Node::Sum, start))
    }

    fn power(&mut self) -> Result<Expr> {
        let mut base = self.atom()?;
        if self.eat('!') {
            let start = base.span;
            base = self.finish(Node::Factorial(Box::new(base)), start);
        }
        if !self.eat('^') {
            return Ok(base);
        }
        let start = base.span;
        let exponent = self.nested(Self::signed)?;
        Ok(self.finish(Node::Power(Box::new(base), Box::new(exponent)), start))
    }

    fn atom(&mut self) -> Result<Expr> {
        let start = self.span();
        let token = self.peek().clone();
        if !matches!(
            token,
            Token::Number(_)
                | Token::Quoted(_)
                | Token::Name(_)
                | Token::Symbol('(' | '[' | '{' | '√')
        ) {
            return Err(self.unexpected("a number, a name or an opening bracket"));
        }
        self.at += 1;
        let node = match token {
            Token::Number(text) => Node::Number(text),
            Token::Quoted(text) => Node::Word(text),
            Token::Name(name) => self.name(name, start)?,
            Token::Symbol('(') => {
                let inner = self.nested(Self::sum)?;
                if !self.eat(')') {
                    return Err(self.unexpected("\")\""));
                }
                inner.node
            }
            Token::Symbol('[') => Node::List(self.items(']')?),
            Token::Symbol('{') => Node::List(self.items('}')?),
            _ => Node::Function(Function::Sqrt, Box::new(self.nested(Self::atom)?)),
        };
        Ok(self.finish(node, start))
    }

    fn name(&mut self, name: String, span: Span) -> Result<Node> {
        if self.indices.contains(&name) {
            return Ok(Node::Variable(name));
        }
        if let Some(symbol) = named(&SYMBOLS, &name) {
            return self.constant(symbol, span);
        }
        let function = named(&FUNCTIONS, &name);
        let square = self.eat('[');
        if !square && !self.eat('(') {
            return match function {
                Some(_) => {
                    Err(Error::syntax(format!("{name} needs brackets, as in {name}(2)."), span))
                }
                None => Ok(Node::Word(name)),
            };
        }
        let open = self.indices.len();
        if is_sum(&name) {
            self.declare_indices();
        }
        let mut arguments = self.items(if square { ']' } else { ')' })?;
        self.indices.truncate(open);
        match function {
            None => Ok(Node::Call(name, square, arguments)),
            Some(function) if arguments.len() == 1 => {
                Ok(Node::Function(function, Box::new(arguments.swap_remove(0))))
            }
            Some(_) => Err(Error::syntax(
                format!(
                    "{name} takes one argument, not {}. A decimal comma must be a point.",
                    arguments.len()
                ),
                span.to(self.tokens[self.at - 1].1),
            )),
        }
    }

    /// A constant whose usual name is taken by an index becomes an expression, so that the two can
    /// never be printed alike.
    fn constant(&self, symbol: Symbol, span: Span) -> Result<Node> {
        let (name, one) = (name_of(&SYMBOLS, &symbol), Expr::integer(1, span));
        match symbol {
            _ if !self.indices.iter().any(|index| index == name) => Ok(Node::Symbol(symbol)),
            Symbol::I => Ok(Node::Function(
                Function::Sqrt,
                Box::new(Expr { node: Node::Sum(vec![(true, one)]), span }),
            )),
            Symbol::E => Ok(Node::Function(Function::Exp, Box::new(one))),
            _ => Err(Error::syntax(
                format!(
                    "This is not the index {name}: the names of indices keep their letter case."
                ),
                span,
            )),
        }
    }

    /// Takes as indices the names that are whole operands of the argument ahead.
    fn declare_indices(&mut self) {
        let is_relation = |token: &Token| matches!(token, Token::Relation(_));
        let ahead = self.tokens[self.at..].iter().map(|token| &token.0);
        let argument: Vec<_> = ahead
            .take_while(|token| **token != Token::Symbol(','))
            .take(4 * limits::DEPTH)
            .collect();
        for operand in argument.split(|token| is_relation(token)) {
            if let [Token::Name(name)] = operand
                && name != "Infinity"
            {
                self.indices.push(name.clone());
            }
        }
    }

    fn items(&mut self, close: char) -> Result<Vec<Expr>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if !items.is_empty() && !self.eat(',') {
                return Err(self.unexpected(&format!("\",\" or \"{close}\"")));
            }
            items.push(self.nested(Self::item)?);
        }
        Ok(items)
    }

    fn item(&mut self) -> Result<Expr> {
        let name = self.chain()?;
        if *self.peek() != Token::Arrow {
            return Ok(name);
        }
        self.at += 1;
        let (start, value) = (name.span, self.sum()?);
        Ok(self.finish(Node::Rule(Box::new(name), Box::new(value)), start))
    }
}
