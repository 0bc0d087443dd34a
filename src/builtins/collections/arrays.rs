//! Declaring, filling and listing arrays.

use std::rc::{Rc, Weak};

use super::CollectionError;
use crate::eval::{Builtin, Session};
use crate::expr::{Array, ArrayError, Expr, Result, Role, Storage, Symbol, Wanted, sym};

pub const BUILTINS: &[Builtin] = &[
    Builtin::form("array(name, [type], last, ...)", array)
        .about("Declares an array, or a list of arrays, whose subscripts run from 0 to each `last`. With the type `fixnum` or `flonum` the elements start as zero.")
        .examples(&[("array(a, fixnum, 2)$ a[1]: 5$ listarray(a)", "[0,5,0]")]),
    Builtin::function("make_array(type, [size], ...)", make_array)
        .about("An array as a value, with subscripts from 0 to below each size. The type is `any`, `fixnum`, `flonum`, or `hashed` for any subscripts.")
        .examples(&[("a: make_array(any, 2)$ a[0]: x$ listarray(a)", "[x,false]")]),
    Builtin::report("arrays", |s| Expr::list(named_arrays(s).into_iter().map(Expr::from)))
        .about("The names of the declared arrays, hashed arrays and memoising functions."),
    Builtin::function("listarray(array)", |s, args| Ok(Expr::list(contents(&*resolve(s, &args[0])?))))
        .about("The elements of an array, in the order of their subscripts.")
        .examples(&[("h[2]: b$ h[1]: a$ listarray(h)", "[a,b]")]),
    Builtin::form("arrayinfo(array)", arrayinfo)
        .about("The kind of an array and its number of subscripts, and then their bounds or the subscripts in use.")
        .examples(&[("h[x]: 1$ array(a, 3)$ [arrayinfo(h), arrayinfo(a)]", "[[hashed,1,[x]],[declared,1,[3]]]")]),
    Builtin::function("fillarray(array, values)", fillarray)
        .about("Fills an array from a list or another array, repeating the last value if they run out.")
        .examples(&[("array(a, 3)$ listarray(fillarray(a, [1,2]))", "[1,2,2,2]")]),
    Builtin::function("rearray(array, last, ...)", rearray)
        .about("Gives an array new bounds, and keeps its elements in their order.")
        .examples(&[("array(a, 1)$ fillarray(a, [x,y])$ rearray(a, 2)$ listarray(a)", "[x,y,false]")]),
    Builtin::form("remarray(name, ...)", remarray)
        .about("Removes arrays and memoising functions, or `all` of them.")
        .examples(&[("h[1]: 2$ remarray(h)$ h[1]", "h[1]")]),
    Builtin::function("arraymake(name, subscripts)", |s, args| s.applied(&args[0], Role::Subscript, args[1].want_items()?))
        .about("A subscripted name, which is not looked up.")
        .examples(&[("h[1]: 2$ arraymake(h, [1])", "h[1]")]),
    Builtin::function("arrayapply(array, subscripts)", |s, args| s.element(&args[0], &args[1].want_items()?))
        .about("The element at a list of subscripts.")
        .examples(&[("h[1,2]: x$ arrayapply(h, [1,2])", "x")]),
    Builtin::function("arraysetapply(array, subscripts, value)", arraysetapply)
        .about("Assigns to the element at a list of subscripts.")
        .examples(&[("arraysetapply(h, [1,2], x)$ h[1,2]", "x")]),
    Builtin::function("subvar(array, subscript, ...)", |s, args| s.element(&args[0], &args[1..]))
        .about("The element at these subscripts.")
        .examples(&[("subvar([a,b], 2)", "b")]),
    Builtin::function("subvarp(e)", |_, args| Ok(args[0].general().head().is_some_and(|head| head.role == Role::Subscript).into()))
        .about("Whether this is a subscripted name.")
        .examples(&[("[subvarp(a[1]), subvarp(a)]", "[true,false]")]),
];

/// The arrays that were declared with a type, which `arrayinfo` calls complete.
#[derive(Default)]
struct TypedArrays(Vec<Weak<Array>>);

pub fn has_type(s: &Session, array: &Rc<Array>) -> bool {
    s.state::<TypedArrays>().borrow().0.iter().any(|typed| typed.as_ptr() == Rc::as_ptr(array))
}

fn named_arrays(s: &Session) -> Vec<Symbol> {
    s.defined_names().filter(|&name| s.array(name).is_some()).collect()
}

/// The array that a value is or names.
fn resolve(s: &Session, e: &Expr) -> Result<Rc<Array>> {
    let named = e.as_symbol().and_then(|name| s.array(name));
    match (named, e.as_symbol().and_then(|name| s.value(name)).unwrap_or(e)) {
        (Some(array), _) | (None, Expr::Array(array)) => Ok(array.clone()),
        _ => Err(Wanted::Array.but_found(e)),
    }
}

fn contents(array: &Array) -> Vec<Expr> {
    if let Storage::Declared { items, .. } = &*array.storage() {
        return items
            .iter()
            .map(|item| item.clone().unwrap_or_else(|| Expr::symbol("#####")))
            .collect();
    }
    array.entries().into_iter().map(|(_, value)| value).collect()
}

/// What the elements of a numeric type start as.
fn zero_of(kind: &Expr) -> Option<Expr> {
    match &*kind.as_symbol()?.name() {
        "fixnum" | "integer" => Some(Expr::ZERO),
        "flonum" | "float" => Some(Expr::Float(0.0)),
        _ => None,
    }
}

fn sizes(bounds: &[Expr], extra: usize) -> Result<Vec<usize>> {
    if bounds.is_empty() {
        return Err(CollectionError::NoDimensions.into());
    }
    bounds.iter().map(|bound| Ok(bound.want_count()?.saturating_add(extra))).collect()
}

fn array(s: &mut Session, args: &[Expr]) -> Result {
    let initial = zero_of(&args[1]);
    let is_typed = initial.is_some() || args[1].is_symbol(Symbol::new("complete"));
    let sizes = sizes(&s.eval_all(&args[1 + usize::from(is_typed)..])?, 1)?;
    for name in args[0].items_or_self() {
        let array = Rc::new(Array::declared(sizes.clone(), initial.clone()));
        if is_typed {
            let typed = s.state::<TypedArrays>();
            typed.borrow_mut().0.retain(|array| array.strong_count() > 0);
            typed.borrow_mut().0.push(Rc::downgrade(&array));
        }
        s.set_array(name.want_symbol()?, Some(array));
    }
    Ok(args[0].clone())
}

fn make_array(_: &mut Session, args: &[Expr]) -> Result {
    let array = match (zero_of(&args[0]), args[0].as_symbol().map(Symbol::name).as_deref()) {
        (_, Some("hashed")) => Array::hashed(None),
        (None, Some("any")) => Array::declared(sizes(&args[1..], 0)?, Some(Expr::FALSE)),
        (None, _) => return Err(CollectionError::ArrayType(args[0].clone()).into()),
        (zero, _) => Array::declared(sizes(&args[1..], 0)?, zero),
    };
    Ok(Expr::Array(Rc::new(array)))
}

fn arrayinfo(s: &mut Session, args: &[Expr]) -> Result {
    let is_named = args[0].as_symbol().is_some_and(|name| s.array(name).is_some());
    let given = if is_named { args[0].clone() } else { s.eval(&args[0])? };
    let array = resolve(s, &given)?;
    let is_typed = has_type(s, &array);
    let keys = || array.entries().into_iter().map(|(key, _)| key);
    let (kind, rank, details) = match &*array.storage() {
        Storage::Declared { sizes, .. } => {
            let bounds = Expr::list(sizes.iter().map(|&size| Expr::int(size as i64 - 1)));
            (if is_typed { "complete" } else { "declared" }, sizes.len(), vec![bounds])
        }
        Storage::Hashed { rank: None | Some(1), .. } if matches!(given, Expr::Array(_)) => {
            ("hash_table", 1, keys().flatten().collect())
        }
        Storage::Hashed { rank, .. } => {
            ("hashed", rank.unwrap_or(1), keys().map(Expr::list).collect())
        }
    };
    Ok(Expr::list([Expr::symbol(kind), rank.into()].into_iter().chain(details)))
}

fn fillarray(s: &mut Session, args: &[Expr]) -> Result {
    let array = resolve(s, &args[0])?;
    let values = match &args[1] {
        Expr::List(list) => list.to_vec(),
        other => contents(&*resolve(s, other)?),
    };
    if values.contains(&Expr::Array(array.clone())) {
        return Err(ArrayError::ContainsItself.into());
    }
    let Storage::Declared { items, .. } = &mut *array.storage_mut() else {
        return Err(CollectionError::Hashed.into());
    };
    for (item, value) in
        items.iter_mut().zip(values.iter().chain(values.last().into_iter().cycle()))
    {
        *item = Some(value.clone());
    }
    Ok(args[0].clone())
}

fn rearray(s: &mut Session, args: &[Expr]) -> Result {
    let array = resolve(s, &args[0])?;
    let resized = Array::declared(sizes(&args[1..], 1)?, Some(Expr::FALSE));
    match (&mut *resized.storage_mut(), &*array.storage()) {
        (Storage::Declared { items: new, .. }, Storage::Declared { items: old, .. }) => {
            new.iter_mut().zip(old).for_each(|(new, old)| new.clone_from(old));
        }
        _ => return Err(CollectionError::Hashed.into()),
    }
    std::mem::swap(&mut *array.storage_mut(), &mut *resized.storage_mut());
    Ok(Expr::Array(array))
}

fn remarray(s: &mut Session, args: &[Expr]) -> Result {
    let names = match args {
        [Expr::Symbol(sym::ALL)] => named_arrays(s),
        _ => args.iter().map(Expr::want_symbol).collect::<Result<_>>()?,
    };
    Ok(Expr::list(names.into_iter().map(|name| {
        if s.array(name).is_none() {
            return Expr::FALSE;
        }
        s.set_array(name, None);
        name.into()
    })))
}

fn arraysetapply(s: &mut Session, args: &[Expr]) -> Result {
    s.set_element(&args[0], &args[1].want_items()?, args[2].clone()).map(|()| args[2].clone())
}
