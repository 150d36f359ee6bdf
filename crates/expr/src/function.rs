//! The functions that Monic knows.

use crate::Expr;
use std::fmt;

macro_rules! functions {
    ($($variant:ident $name:literal,)*) => {
        /// A function of one complex argument, on its principal branch.
        ///
        /// Code that needs a fact about functions matches on this with no catch-all arm, so that the compiler lists
        /// what a new one needs. A call of any other name is opaque: nothing is known of it, not even independence.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Function {
            $(#[doc = concat!("`", $name, "`.")] $variant,)*
        }

        impl Function {
            /// Every function.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name that it is printed with, which is SymPy's.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

functions! {
    Exp "exp",
    Log "log",
    Sin "sin",
    Cos "cos",
    Tan "tan",
    Cot "cot",
    Sec "sec",
    Csc "csc",
    Sinh "sinh",
    Cosh "cosh",
    Tanh "tanh",
    Asin "asin",
    Acos "acos",
    Atan "atan",
    Asinh "asinh",
    Atanh "atanh",
    Abs "Abs",
    Re "re",
    Im "im",
}

impl Function {
    /// The function that is printed with exactly this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|function| function.name() == name)
    }

    /// The call of this function.
    pub fn of(self, argument: Expr) -> Expr {
        Expr::call(self.name(), [argument])
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl Expr {
    /// The function and its argument, if this is a call of a known one.
    #[doc(hidden)]
    pub fn as_function(&self) -> Option<(Function, &Self)> {
        let Self::Call(name, arguments) = self else { return None };
        let [argument] = &arguments[..] else { return None };
        Some((Function::named(name)?, argument))
    }
}
