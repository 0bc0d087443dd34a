//! Shares the columns of long rows among the threads.

use smallvec::SmallVec;

use crate::limits::checkpoint;
use crate::threads::{for_each, threads};

/// Slices of equal length.
pub(super) type Rows<'a> = SmallVec<[&'a mut [u64]; 8]>;

type ColumnWork<'a> = dyn Fn(usize, &mut [&mut [u64]]) + Sync + 'a;

/// Cuts `rows` into bands of columns, each a power of two wide but for the last. Does `work` on
/// each band and its offset, with checkpoints in between.
pub(super) fn for_each_column(parallel: bool, mut rows: Rows, work: &ColumnWork) {
    const MIN_BAND: usize = 1 << 10;
    const MAX_BAND: usize = 1 << 15;
    const BANDS_PER_THREAD: usize = 4;
    let len = rows[0].len();
    let share = if parallel { len / (BANDS_PER_THREAD * threads()) } else { len };
    let width = share.next_power_of_two().clamp(MIN_BAND, MAX_BAND);
    if len <= width {
        return work(0, &mut rows);
    }
    let mut rows: SmallVec<[_; 8]> = rows.into_iter().map(|row| row.chunks_mut(width)).collect();
    let bands = (0..len)
        .step_by(width)
        .map(|offset| (offset, rows.iter_mut().filter_map(Iterator::next).collect::<Rows>()));
    for_each(parallel, bands, |(offset, mut band)| {
        checkpoint();
        work(offset, &mut band);
    });
}
