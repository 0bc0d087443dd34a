//! Mutable, shared lists with cheap indexing, `cons`, `endcons` and `rest`.

use std::cell::{Cell, Ref, RefCell};
use std::ops::Range;
use std::rc::Rc;

use super::node::depth_above;
use super::{Expr, MathError, Result};
use crate::fourier::floats::Signal;
use crate::limits::stack::deeper_in_drop;
use crate::limits::{checkpoint, require_memory};

/// How deep `a+b*%i` is nested, and about what it takes.
const COMPLEX_DEPTH: u16 = 2;
const COMPLEX_BYTES: f64 = 210.0;

/// A clone is the same list: assigning to an element shows through every clone.
///
/// Different lists may look at one buffer. It grows in place past the ends of their windows,
/// and is copied before an element in it is overwritten.
#[derive(Clone)]
pub struct List(Rc<Identity>);

struct Identity {
    window: RefCell<Window>,
    depth: Cell<u16>,
    /// The result of a floating transform stands in for an empty window until that is needed:
    /// as expressions, its elements cost far more than the transform.
    floats: Cell<Option<Rc<Signal>>>,
}

#[derive(Clone)]
struct Window {
    buffer: Rc<RefCell<Buffer>>,
    range: Range<usize>,
}

struct Buffer {
    items: Vec<Expr>,
    /// This many items at the front are spare room for `cons`.
    spare: usize,
}

impl Window {
    fn new(items: Vec<Expr>, spare: usize) -> Window {
        Window { range: spare..items.len(), buffer: Rc::new(RefCell::new(Buffer { items, spare })) }
    }

    fn is_sole_owner(&self) -> bool {
        Rc::strong_count(&self.buffer) == 1
    }
}

impl List {
    pub fn new(items: Vec<Expr>) -> List {
        let depth = depth_above(&items);
        List::over(Window::new(items, 0), depth)
    }

    fn over(window: Window, depth: u16) -> List {
        List(Rc::new(Identity { window: window.into(), depth: depth.into(), floats: None.into() }))
    }

    /// A list of finite real or complex floats that stay packed.
    pub fn of_floats(floats: Signal) -> List {
        let list = List::over(Window::new(Vec::new(), 0), COMPLEX_DEPTH + 1);
        list.0.floats.set(Some(Rc::new(floats)));
        list
    }

    /// The packed floats, if the list still has them.
    pub fn floats(&self) -> Option<Rc<Signal>> {
        let floats = self.0.floats.take();
        self.0.floats.set(floats.clone());
        floats
    }

    #[inline]
    fn window(&self) -> Ref<'_, Window> {
        if self.0.window.borrow().range.is_empty() {
            self.unpack();
        }
        self.0.window.borrow()
    }

    #[cold]
    fn unpack(&self) {
        let Some(floats) = self.floats() else { return };
        require_memory(floats.len() as f64 * COMPLEX_BYTES);
        let items = self.iter().inspect(|_| checkpoint()).collect();
        self.0.window.replace(Window::new(items, 0));
        self.0.floats.set(None);
    }

    #[cold]
    fn packed_element(&self, index: usize) -> Option<Expr> {
        let z = self.floats().filter(|floats| index < floats.len())?.get(index);
        // Adding zero turns -0.0 into 0.0.
        Some(Expr::complex_number(Expr::Float(z.re + 0.0), Expr::Float(z.im)))
    }

    /// The address of the elements, if anything else refers to them too.
    pub(super) fn shared_storage(&self) -> Option<usize> {
        let window = self.0.window.borrow();
        let is_shared = Rc::strong_count(&self.0) > 1 || !window.is_sole_owner();
        is_shared.then(|| Rc::as_ptr(&window.buffer).addr())
    }

    /// Aborts unless a list of this many elements fits in memory.
    #[inline]
    pub fn require_room(length: f64) {
        require_memory(length * size_of::<Expr>() as f64);
    }

    #[inline]
    pub fn len(&self) -> usize {
        match self.0.window.borrow().range.len() {
            0 => self.floats().map_or(0, |floats| floats.len()),
            len => len,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The element at an index that counts from 0.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Expr> {
        let window = self.0.window.borrow();
        let item = window.buffer.borrow().items[window.range.clone()].get(index).cloned();
        item.or_else(|| self.packed_element(index))
    }

    /// Lends the elements as they are now. `read` may change the list.
    #[inline]
    pub fn with<T>(&self, read: impl FnOnce(&[Expr]) -> T) -> T {
        let Window { buffer, range } = self.window().clone();
        read(&buffer.borrow().items[range])
    }

    pub fn to_vec(&self) -> Vec<Expr> {
        List::require_room(self.len() as f64);
        self.with(<[Expr]>::to_vec)
    }

    /// Each element is read when its turn comes, so a loop sees its own assignments.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Expr> + ExactSizeIterator + use<> {
        let list = self.clone();
        (0..self.len()).map(move |index| list.get(index).expect("a list keeps its length"))
    }

    /// Overwrites the element at an index below `len`.
    pub fn set(&self, index: usize, value: Expr) -> Result<()> {
        if !value.is_atom() {
            if self.occurs_in(&value) {
                return Err(MathError::ContainsItself.into());
            }
            self.0.depth.set(self.depth_with(&value));
        }
        if !self.window().is_sole_owner() {
            self.0.window.replace(Window::new(self.to_vec(), 0));
        }
        let window = self.0.window.borrow();
        window.buffer.borrow_mut().items[window.range.clone()][index] = value;
        Ok(())
    }

    fn occurs_in(&self, value: &Expr) -> bool {
        let mut is_self =
            |part: &Expr| matches!(part, Expr::List(l) | Expr::Matrix(l) if l.is_same(self));
        if value.depth() <= 1 { is_self(value) } else { value.any(&mut is_self) }
    }

    /// A new list of the elements in `range`, in constant time.
    pub fn slice(&self, range: Range<usize>) -> List {
        let Window { buffer, range: own } = self.window().clone();
        assert!(range.start <= range.end && range.end <= own.len());
        let range = own.start + range.start..own.start + range.end;
        List::over(Window { buffer, range }, self.depth())
    }

    /// A new list with `first` in front, in amortised constant time.
    pub fn cons(&self, first: Expr) -> List {
        let depth = self.depth_with(&first);
        let window = self.window();
        if let Some(start) = window.range.start.checked_sub(1)
            && let Ok(mut buffer) = window.buffer.try_borrow_mut()
            && (buffer.spare == window.range.start || window.is_sole_owner())
        {
            buffer.items[start] = first;
            buffer.spare = start;
            let range = start..window.range.end;
            return List::over(Window { buffer: window.buffer.clone(), range }, depth);
        }
        let spare = self.len();
        List::require_room(2.0 * spare as f64);
        let mut items = Vec::with_capacity(2 * spare + 1);
        items.resize(spare, Expr::ZERO);
        items.push(first);
        self.with(|own| items.extend_from_slice(own));
        List::over(Window::new(items, spare), depth)
    }

    /// A new list with `more` at the end, in amortised time proportional to `more`.
    pub fn extended(&self, more: &[Expr]) -> List {
        List::require_room(2.0 * (self.len() + more.len()) as f64);
        let depth = self.depth().max(depth_above(more));
        let window = self.window();
        if let Ok(mut buffer) = window.buffer.try_borrow_mut()
            && (buffer.items.len() == window.range.end || window.is_sole_owner())
        {
            buffer.items.truncate(window.range.end);
            buffer.items.extend_from_slice(more);
            let range = window.range.start..buffer.items.len();
            return List::over(Window { buffer: window.buffer.clone(), range }, depth);
        }
        List::over(Window::new(self.with(|own| [own, more].concat()), 0), depth)
    }

    #[inline]
    pub fn is_same(&self, other: &List) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// Equal for the clones of a list, and for no other list while it lives.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    #[inline]
    pub(super) fn depth(&self) -> u16 {
        self.0.depth.get()
    }

    fn depth_with(&self, element: &Expr) -> u16 {
        self.depth().max(depth_above(std::slice::from_ref(element)))
    }
}

impl FromIterator<Expr> for List {
    fn from_iter<I: IntoIterator<Item = Expr>>(items: I) -> List {
        let items = items.into_iter();
        List::require_room(items.size_hint().0 as f64);
        List::new(items.collect())
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        deeper_in_drop(|| self.items.clear());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packed_floats_behave_as_their_elements() {
        let packed = || List::of_floats(Signal::Real(vec![1.0, 2.0]));
        let [one, two] = [1.0, 2.0].map(Expr::Float);
        let list = packed();
        assert_eq!((list.len(), list.get(1), list.get(2)), (2, Some(two.clone()), None));
        assert!(list.floats().is_some());
        list.set(0, Expr::ZERO).unwrap();
        assert!(list.floats().is_none() && list.to_vec() == [Expr::ZERO, two.clone()]);
        assert_eq!(packed().cons(Expr::ZERO).to_vec(), [Expr::ZERO, one.clone(), two.clone()]);
        assert_eq!(packed().extended(&[Expr::ZERO]).to_vec(), [one, two.clone(), Expr::ZERO]);
        assert_eq!(packed().slice(1..2).to_vec(), [two]);
    }

    #[test]
    fn lists_that_share_a_buffer_behave_as_separate_vectors() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut pairs = vec![(List::new(Vec::new()), Vec::new())];
        for step in 0..5000 {
            let (chosen, value) = (random.usize(..pairs.len()), Expr::int(step));
            let (list, plain) = &mut pairs[chosen];
            let next = match random.u8(..4) {
                0 => (list.cons(value.clone()), [&[value], &plain[..]].concat()),
                1 => (list.extended(&[Expr::ONE]), [&plain[..], &[Expr::ONE]].concat()),
                2 if !plain.is_empty() => {
                    let index = random.usize(..plain.len());
                    list.set(index, value.clone()).unwrap();
                    plain[index] = value;
                    continue;
                }
                _ => {
                    let start = random.usize(..=plain.len().min(1));
                    let end = plain.len() - random.usize(..=(plain.len() - start).min(1));
                    (list.slice(start..end), plain[start..end].to_vec())
                }
            };
            if pairs.len() < 4 {
                pairs.push(next);
            } else {
                pairs[random.usize(..4)] = next;
            }
            assert!(pairs.iter().all(|(list, plain)| list.to_vec() == *plain));
        }
    }
}
