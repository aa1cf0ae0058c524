//! Typed indices into a grammar.

use fixedbitset::FixedBitSet;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A variable of one grammar.
    Variable
}
id! {
    /// A terminal of one grammar.
    Terminal
}
id! {
    /// A rule of one grammar.
    RuleId
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Variable(Variable),
    Terminal(Terminal),
}

impl Symbol {
    pub fn variable(self) -> Option<Variable> {
        match self {
            Symbol::Variable(variable) => Some(variable),
            Symbol::Terminal(_) => None,
        }
    }

    pub fn terminal(self) -> Option<Terminal> {
        match self {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Variable(_) => None,
        }
    }
}

impl From<Variable> for Symbol {
    fn from(variable: Variable) -> Self {
        Symbol::Variable(variable)
    }
}

impl From<Terminal> for Symbol {
    fn from(terminal: Terminal) -> Self {
        Symbol::Terminal(terminal)
    }
}

/// A set of variables, which iterates in the order of their ids.
#[derive(Debug, Clone, Default)]
pub struct VariableSet(FixedBitSet);

impl VariableSet {
    /// Adds `variable`, and tells whether it is new.
    pub fn insert(&mut self, variable: Variable) -> bool {
        self.0.grow(variable.index() + 1);
        !self.0.put(variable.index())
    }

    pub fn contains(&self, variable: Variable) -> bool {
        self.0.contains(variable.index())
    }

    pub fn iter(&self) -> impl Iterator<Item = Variable> {
        self.0.ones().map(Variable::new)
    }
}

impl FromIterator<Variable> for VariableSet {
    fn from_iter<I: IntoIterator<Item = Variable>>(variables: I) -> Self {
        Self(variables.into_iter().map(Variable::index).collect())
    }
}
