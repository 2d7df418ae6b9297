//! The first argument of `sum`: its indices, their order and the lower bound.

use super::syntax::{Expr, Node, Relation};
use crate::error::{Error, Result};
use crate::limits;

pub struct Range<'a> {
    /// Outermost first.
    pub names: Vec<&'a str>,
    /// For each index, whether it may equal what stands below it: the next index, or the bound.
    pub weak: Vec<bool>,
    pub bound: &'a Expr,
}

const USAGE: &str = "A sum starts with its indices and their lower bound, as in sum(n >= 1, 1/n^2) or sum(n > m >= 1, 1/(n^2 m)).";

/// Whether this is the name of the call `sum`.
pub fn is_sum(name: &str) -> bool {
    name.eq_ignore_ascii_case("sum")
}

impl<'a> Range<'a> {
    pub fn of(expr: &'a Expr) -> Result<Range<'a>> {
        let wrong = |message: &str| Error::syntax(message, expr.span);
        let Node::Chain(operands, relations) = &expr.node else { return Err(wrong(USAGE)) };
        let all =
            |allowed: [Relation; 2]| relations.iter().all(|relation| allowed.contains(relation));
        let mut operands: Vec<_> = operands.iter().collect();
        let mut weak: Vec<_> = relations
            .iter()
            .map(|relation| matches!(relation, Relation::AtLeast | Relation::AtMost))
            .collect();
        if all([Relation::Less, Relation::AtMost]) {
            operands.reverse();
            weak.reverse();
        } else if !all([Relation::Greater, Relation::AtLeast]) {
            return Err(wrong(USAGE));
        }
        if matches!(&operands[0].node, Node::Word(word) if word == "Infinity") && operands.len() > 2
        {
            operands.remove(0);
            weak.remove(0);
        }
        let bound = operands.pop().filter(|bound| !matches!(bound.node, Node::Variable(_)));
        let mut names = Vec::new();
        for operand in operands {
            match &operand.node {
                Node::Variable(name) if names.contains(&name.as_str()) => {
                    return Err(Error::syntax(
                        format!("The index {name} appears twice."),
                        operand.span,
                    ));
                }
                Node::Variable(name) => names.push(name),
                _ => {
                    return Err(Error::syntax(
                        format!(
                            "Expected the name of an index, not {operand}. Sums run to infinity, and only the last index has a bound."
                        ),
                        operand.span,
                    ));
                }
            }
        }
        limits::check_depth(names.len()).map_err(|error| error.at(expr.span))?;
        Ok(Range {
            names,
            weak,
            bound: bound
                .ok_or_else(|| wrong("The last index needs a lower bound, as in n > m >= 1."))?,
        })
    }

    /// The positions of the indices that occur in `expr`, in rising order.
    pub fn indices_in(&self, expr: &Expr) -> Vec<usize> {
        (0..self.names.len()).filter(|&index| mentions(expr, self.names[index])).collect()
    }
}

/// An inner sum over the same name hides it.
fn mentions(expr: &Expr, name: &str) -> bool {
    let is_name = |operand: &Expr| matches!(&operand.node, Node::Variable(own) if own == name);
    let hides = |range: &Expr| Range::of(range).is_ok_and(|range| range.names.contains(&name));
    match &expr.node {
        Node::Call(call, _, arguments) if is_sum(call) && arguments.first().is_some_and(hides) => {
            false
        }
        _ => is_name(expr) || expr.children().any(|child| mentions(child, name)),
    }
}
