//! The elementary functions, written once in terms of exp and Log for every kind of number.

use crate::error::Result;
use crate::exact::Number;

/// An elementary function, on its principal branch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each has its usual name")]
pub enum Function {
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Sinh,
    Cosh,
    Tanh,
    Asin,
    Acos,
    Atan,
    Asinh,
    Acosh,
    Atanh,
    Abs,
    Re,
    Im,
    Conj,
}

pub trait Complex: Clone {
    /// An exact number of the same kind and precision as this one.
    fn lift(&self, number: &Number) -> Self;
    fn add(&self, other: &Self) -> Self;
    fn mul(&self, other: &Self) -> Self;
    fn conj(&self) -> Self;
    fn inverse(&self) -> Result<Self>;
    fn sqrt(&self) -> Result<Self>;
    fn abs(&self) -> Result<Self>;
    fn exp(&self) -> Result<Self>;
    fn log(&self) -> Result<Self>;
}

impl Function {
    pub(crate) fn apply<T: Complex>(self, x: &T) -> Result<T> {
        let times = |x: &T, factor: &Number| x.mul(&x.lift(factor));
        let plus = |x: &T, k: i64| x.add(&x.lift(&k.into()));
        let (i, half) = (Number::i(), Number::ratio(1, 2u8));
        let minus = |x: &T| times(x, &(-1).into());
        // f(ix)/i
        let turned = |f: Function| Ok(times(&f.apply(&times(x, &i))?, &i.neg()));
        match self {
            Function::Sqrt => x.sqrt(),
            Function::Exp => x.exp(),
            Function::Log => x.log(),
            Function::Sinh => Ok(times(&x.exp()?.add(&minus(&minus(x).exp()?)), &half)),
            Function::Cosh => Ok(times(&x.exp()?.add(&minus(x).exp()?), &half)),
            Function::Tanh => {
                Ok(Function::Sinh.apply(x)?.mul(&Function::Cosh.apply(x)?.inverse()?))
            }
            Function::Sin => turned(Function::Sinh),
            Function::Cos => Function::Cosh.apply(&times(x, &i)),
            Function::Tan => turned(Function::Tanh),
            Function::Asin => {
                Ok(times(&times(x, &i).add(&plus(&minus(&x.mul(x)), 1).sqrt()?).log()?, &i.neg()))
            }
            Function::Acos => {
                Ok(minus(&Function::Asin.apply(x)?).add(&x.lift(&Number::pi().mul(&half))))
            }
            Function::Atan => turned(Function::Atanh),
            Function::Asinh => x.add(&plus(&x.mul(x), 1).sqrt()?).log(),
            Function::Acosh => {
                // In Kahan's form, the logarithm's argument stays off the cut.
                let root = |k| times(&plus(x, k), &half).sqrt();
                Ok(times(&root(1)?.add(&root(-1)?).log()?, &2.into()))
            }
            Function::Atanh => {
                Ok(times(&plus(x, 1).log()?.add(&minus(&plus(&minus(x), 1).log()?)), &half))
            }
            Function::Abs => x.abs(),
            Function::Re => Ok(times(&x.add(&x.conj()), &half)),
            Function::Im => Function::Re.apply(&times(x, &i.neg())),
            Function::Conj => Ok(x.conj()),
        }
    }
}

impl Complex for Number {
    fn lift(&self, number: &Number) -> Number {
        number.clone()
    }

    fn add(&self, other: &Number) -> Number {
        Number::add(self, other)
    }

    fn mul(&self, other: &Number) -> Number {
        Number::mul(self, other)
    }

    fn conj(&self) -> Number {
        Number::conj(self)
    }

    fn inverse(&self) -> Result<Number> {
        Number::inverse(self)
    }

    fn sqrt(&self) -> Result<Number> {
        self.pow(&Number::ratio(1, 2u8))
    }

    fn abs(&self) -> Result<Number> {
        self.norm().sqrt()
    }

    fn exp(&self) -> Result<Number> {
        Number::exp(self)
    }

    fn log(&self) -> Result<Number> {
        Number::log(self)
    }
}
