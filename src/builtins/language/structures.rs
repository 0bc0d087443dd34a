//! Records with named fields.

use crate::eval::{Builtin, Session, Structure};
use crate::expr::{ByName, Expr, Result, Symbol, Wanted, sym};

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("defstruct(template, ...)", defstruct)
        .about("Defines structures. A field may have a first value, as in `point(x, y = 0)`; `@` reads and assigns fields.")
        .examples(&[("defstruct(point(x, y))$ p: new(point(1, 2))$ p@y: 5$ p", "point(1,5)")]),
    Builtin::form("new(structure)", new)
        .about("A new instance of a structure: `new(point)`, or `new(point(1, 2))` with its values.")
        .examples(&[("defstruct(point(x, y = 0))$ new(point)", "point(x,0)")]),
    Builtin::report("structures", |s| Expr::list(s.state::<Templates>().borrow().0.iter().map(|(_, template)| template.shown())))
        .about("The structures that have been defined."),
];

#[derive(Debug, thiserror::Error)]
enum StructureError {
    #[error("no structure {0} has been defined")]
    Undefined(Symbol),
    #[error("{name} has {fields} fields, but {found} values were given")]
    FieldCount { name: Symbol, fields: usize, found: usize },
}

#[derive(Default)]
pub struct Templates(pub ByName<Template>);

#[derive(Clone)]
pub struct Template {
    name: Symbol,
    /// Each with its first value, which is its own name if it has none.
    pub fields: Vec<(Symbol, Expr)>,
}

impl Template {
    fn shown(&self) -> Expr {
        Expr::simplified(self.name, self.fields.iter().map(|(_, value)| value.clone()))
    }
}

fn defstruct(s: &mut Session, args: &[Expr]) -> Result {
    let mut shown = Vec::new();
    for written in args {
        let name = written.as_node().ok_or_else(|| Wanted::Call.but_found(written))?.op();
        let mut fields = Vec::new();
        for field in written.args().iter() {
            fields.push(match field.binary(sym::EQUAL) {
                Some((field, value)) => (field.want_symbol()?, s.eval(value)?),
                None => (field.want_symbol()?, field.clone()),
            });
        }
        let template = Template { name, fields };
        shown.push(template.shown());
        s.state::<Templates>().borrow_mut().0.insert(name, template);
    }
    Ok(Expr::list(shown))
}

fn new(s: &mut Session, args: &[Expr]) -> Result {
    let name = args[0].head().map_or_else(|| args[0].want_symbol(), |head| Ok(head.op))?;
    let template = s.state::<Templates>().borrow().0.get(name).cloned();
    let (fields, mut values): (Vec<_>, Vec<_>) =
        template.ok_or(StructureError::Undefined(name))?.fields.into_iter().unzip();
    if !args[0].is_atom() {
        values = s.eval_all(&args[0].args())?;
    }
    if values.len() != fields.len() {
        return Err(
            StructureError::FieldCount { name, fields: fields.len(), found: values.len() }.into()
        );
    }
    Ok(Expr::object(Structure { name, fields, values: values.into_iter().collect() }))
}
