//! A row of numbers for each iterate, with an index that lets a plot of a million iterates read only a
//! few thousand of them and still show every spike.

use std::ops::Range;

/// Rows in a block. Blocks spare a long history the copying of one growing vector.
const BLOCK: usize = 128;

#[derive(Clone, Copy, PartialEq)]
pub enum Column {
    Value,
    GradientNorm,
    /// The step taken from this iterate; NaN at the last.
    Gamma,
    /// Evaluations of any kind so far.
    Cost,
    /// J − J*, and the distance to the nearest minimizer: only where those are known.
    Gap,
    Distance,
    /// Only where x is stored.
    X(usize),
}

pub struct History {
    /// The columns before x.
    scalars: usize,
    width: usize,
    blocks: Vec<Vec<f64>>,
    len: usize,
    /// For each indexed block and each column, the rows of its least and greatest value.
    extremes: Vec<[u8; 2]>,
}

impl History {
    pub fn new(with_gap: bool, coordinates: usize) -> Self {
        let scalars = if with_gap { 6 } else { 4 };
        Self { scalars, width: scalars + coordinates, blocks: Vec::new(), len: 0, extremes: Vec::new() }
    }

    /// `scalars` are the first six columns in order; those that this history lacks are dropped.
    #[inline(always)]
    pub fn push(&mut self, scalars: [f64; 6], x: &[f64]) {
        let at = self.len % BLOCK * self.width;
        if at == 0 {
            self.blocks.push(vec![0.0; BLOCK * self.width]);
        }
        let (head, tail) = self.blocks[self.len / BLOCK][at..at + self.width].split_at_mut(self.scalars);
        head[..4].copy_from_slice(&scalars[..4]);
        if let [_, _, _, _, gap, distance] = head {
            (*gap, *distance) = (scalars[4], scalars[5]);
        }
        match (tail, x) {
            // A call to memcpy would cost more than the rest of a small step.
            ([a, b], [x, y]) => (*a, *b) = (*x, *y),
            (tail, _) => tail.copy_from_slice(&x[..tail.len()]),
        }
        self.len += 1;
    }

    #[inline(always)]
    pub fn set_last_gamma(&mut self, gamma: f64) {
        let k = self.len - 1;
        self.blocks[k / BLOCK][k % BLOCK * self.width + 2] = gamma;
    }

    #[inline(always)]
    fn place(&self, column: Column) -> usize {
        match column {
            Column::Value => 0,
            Column::GradientNorm => 1,
            Column::Gamma => 2,
            Column::Cost => 3,
            Column::Gap => 4,
            Column::Distance => 5,
            Column::X(i) => self.scalars + i,
        }
    }

    #[inline(always)]
    fn cell(&self, k: usize, place: usize) -> f64 {
        self.blocks[k / BLOCK][k % BLOCK * self.width + place]
    }

    pub fn get(&self, column: Column, k: usize) -> f64 {
        self.cell(k, self.place(column))
    }

    pub fn x(&self, k: usize) -> Option<&[f64]> {
        let row = &self.blocks[k / BLOCK][k % BLOCK * self.width..][..self.width];
        Some(&row[self.scalars..]).filter(|x| !x.is_empty())
    }

    /// Brings the index up to date. Short histories are quicker without one.
    pub fn index(&mut self) {
        if self.len < 32 * BLOCK {
            return;
        }
        for block in self.extremes.len() / self.width..(self.len - 1) / BLOCK {
            for place in 0..self.width {
                let rows = self.scan(place, block * BLOCK..(block + 1) * BLOCK);
                self.extremes.push(rows.map(|k| (k % BLOCK) as u8));
            }
        }
    }

    /// The iterates at which a column is least and greatest, in a range that is not empty.
    pub fn extremes(&self, column: Column, range: Range<usize>) -> [usize; 2] {
        self.scan(self.place(column), range)
    }

    fn scan(&self, place: usize, range: Range<usize>) -> [usize; 2] {
        let mut found = [(f64::INFINITY, range.start), (f64::NEG_INFINITY, range.start)];
        let mut k = range.start;
        while k < range.end {
            let whole = k.is_multiple_of(BLOCK) && k + BLOCK <= range.end;
            let indexed = if whole { self.extremes.get(k / BLOCK * self.width + place) } else { None };
            let [low, high] = indexed.map_or([k, k], |rows| [k + rows[0] as usize, k + rows[1] as usize]);
            let (least, greatest) = (self.cell(low, place), self.cell(high, place));
            if least < found[0].0 {
                found[0] = (least, low);
            }
            if greatest > found[1].0 {
                found[1] = (greatest, high);
            }
            k += if indexed.is_some() { BLOCK } else { 1 };
        }
        [found[0].1, found[1].1]
    }

    /// Adds the ends of a range and the extremes of `columns` in it, in order.
    fn sketch(&self, columns: &[Column], range: Range<usize>, out: &mut Vec<usize>) {
        let from = out.len();
        let mut insert = |k| {
            if let Err(at) = out[from..].binary_search(&k) {
                out.insert(from + at, k);
            }
        };
        columns.iter().flat_map(|&column| self.extremes(column, range.clone())).for_each(&mut insert);
        insert(range.start);
        insert(range.end - 1);
    }

    /// Enough of a range's iterates to draw `columns` against k in so many pixels.
    pub fn outline(&self, columns: &[Column], range: Range<usize>, pixels: usize) -> Vec<usize> {
        let mut size = range.len() / pixels.max(1);
        if size < 4 {
            return range.collect();
        }
        if size > BLOCK / 2 {
            size = size.next_multiple_of(BLOCK);
        }
        let mut out = Vec::new();
        let mut k = range.start;
        while k < range.end {
            let end = range.end.min((k / size + 1) * size);
            self.sketch(columns, k..end, &mut out);
            k = end;
        }
        out
    }

    /// Enough of a range's iterates to draw their path. `matters` says whether a box, given as the least
    /// and greatest of each column, is in view and larger than a pixel.
    pub fn path(
        &self,
        columns: [Column; 2],
        range: Range<usize>,
        matters: &dyn Fn([[f64; 2]; 2]) -> bool,
    ) -> Vec<usize> {
        /// Blocks drawn whole; the rest are merged into about `SKETCHES` outlines.
        const WHOLE: usize = 24;
        const SKETCHES: usize = 200;
        if range.len() <= WHOLE * BLOCK {
            return range.collect();
        }
        let pieces = (range.start / BLOCK..range.end.div_ceil(BLOCK)).map(|block| {
            let piece = range.start.max(block * BLOCK)..range.end.min((block + 1) * BLOCK);
            let bounds =
                columns.map(|column| self.extremes(column, piece.clone()).map(|k| self.get(column, k)));
            (piece, matters(bounds))
        });
        let pieces: Vec<(Range<usize>, bool)> = pieces.collect();
        let merge = pieces.iter().filter(|piece| piece.1).count().div_ceil(SKETCHES) * BLOCK;
        let (mut out, mut whole, mut from) = (Vec::new(), 0, range.start);
        for (i, (piece, matters)) in pieces.iter().enumerate() {
            if !matters {
                out.extend([piece.start, piece.end - 1]);
            } else if whole < WHOLE {
                out.extend(piece.clone());
                whole += 1;
            } else if piece.end - from >= merge || !pieces.get(i + 1).is_some_and(|next| next.1) {
                self.sketch(&columns, from..piece.end, &mut out);
            } else {
                continue;
            }
            from = piece.end;
        }
        out
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thinning_keeps_a_spike_among_a_hundred_thousand_iterates() {
        let mut history = History::new(false, 2);
        for k in 0..100_000 {
            let spike = if k == 77_777 { 9.0 } else { f64::from(k % 2) };
            history.push([spike, 0.0, 0.0, 0.0, 0.0, 0.0], &[f64::from(k), spike]);
        }
        history.index();
        let series = history.outline(&[Column::Value], 0..100_000, 500);
        let path = history.path([Column::X(0), Column::X(1)], 0..100_000, &|_| true);
        for kept in [series, path] {
            assert!(kept.contains(&77_777) && kept.len() < 5000 && kept.is_sorted());
            assert_eq!([kept[0], kept[kept.len() - 1]], [0, 99_999]);
        }
    }
}
