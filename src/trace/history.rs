//! A row of numbers for each iterate, with an index that lets a plot of a million iterates read only a
//! few thousand of them and still show every spike.

use std::ops::Range;

/// Rows in a block. Blocks spare a long history the copying of one growing vector.
const BLOCK: usize = 128;

#[derive(Clone, Copy, PartialEq)]
pub enum Column {
    /// This and the next are NaN between the measurements of a batch run on a long table.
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

/// What is recorded of an iterate, beside its x.
#[derive(Clone, Copy, Default)]
pub struct Row {
    pub value: f64,
    pub gradient_norm: f64,
    pub cost: f64,
    /// The gap and the distance, where the minimum is known.
    pub to_minimum: Option<[f64; 2]>,
}

type Extremes = [(f64, usize); 2];

pub struct History {
    /// The columns before x.
    scalars: usize,
    width: usize,
    blocks: Vec<Vec<f64>>,
    len: usize,
    /// For each column and each indexed block, its least and greatest value, with their iterates.
    extremes: Vec<Vec<Extremes>>,
}

impl History {
    pub fn new(with_gap: bool, coordinates: usize) -> Self {
        let scalars = if with_gap { 6 } else { 4 };
        Self { scalars, width: scalars + coordinates, blocks: Vec::new(), len: 0, extremes: Vec::new() }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn push(&mut self, row: Row, x: &[f64]) {
        let at = self.len % BLOCK * self.width;
        if at == 0 {
            self.blocks.push(vec![0.0; BLOCK * self.width]);
        }
        let (head, tail) = self.blocks[self.len / BLOCK][at..at + self.width].split_at_mut(self.scalars);
        head[..4].copy_from_slice(&[row.value, row.gradient_norm, f64::NAN, row.cost]);
        if let ([_, _, _, _, gap, distance], Some(to_minimum)) = (head, row.to_minimum) {
            [*gap, *distance] = to_minimum;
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
        let (k, place) = (self.len - 1, self.place(Column::Gamma));
        self.blocks[k / BLOCK][k % BLOCK * self.width + place] = gamma;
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

    pub fn holds_gap(&self) -> bool {
        self.scalars > 4
    }

    /// The numbers in a row.
    pub fn width(&self) -> usize {
        self.width
    }

    pub fn holds_x(&self) -> bool {
        self.width > self.scalars
    }

    pub fn x(&self, k: usize) -> &[f64] {
        &self.blocks[k / BLOCK][k % BLOCK * self.width..][self.scalars..self.width]
    }

    /// Brings the index up to date. Short histories are quicker without one.
    pub fn index(&mut self) {
        if self.len < 32 * BLOCK {
            return;
        }
        self.extremes.resize(self.width, Vec::new());
        for block in self.extremes[0].len()..(self.len - 1) / BLOCK {
            for place in 0..self.width {
                let extremes = self.scan(place, block * BLOCK..(block + 1) * BLOCK);
                self.extremes[place].push(extremes);
            }
        }
    }

    /// The iterates at which a column is least and greatest, in a range that is not empty.
    pub fn extremes(&self, column: Column, range: Range<usize>) -> [usize; 2] {
        self.scan(self.place(column), range).map(|(_, k)| k)
    }

    fn scan(&self, place: usize, range: Range<usize>) -> Extremes {
        let (mut least, mut greatest) = ((f64::INFINITY, range.start), (f64::NEG_INFINITY, range.start));
        let mut see = |low: (f64, usize), high: (f64, usize)| {
            if low.0 < least.0 {
                least = low;
            }
            if high.0 > greatest.0 {
                greatest = high;
            }
        };
        let index = self.extremes.get(place).map_or(&[][..], Vec::as_slice);
        let mut k = range.start;
        while k < range.end {
            let (block, end) = (k / BLOCK, range.end.min((k / BLOCK + 1) * BLOCK));
            match index.get(block).filter(|_| end - k == BLOCK) {
                Some(&[low, high]) => see(low, high),
                None => {
                    let cells = &self.blocks[block][place..];
                    for k in k..end {
                        let cell = (cells[k % BLOCK * self.width], k);
                        see(cell, cell);
                    }
                }
            }
            k = end;
        }
        [least, greatest]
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

    /// Enough of a range's iterates to draw their path. `extent` gives the size in pixels of a box, given
    /// as the least and greatest of each column, or 0 if it is out of view.
    pub fn path(
        &self,
        columns: [Column; 2],
        range: Range<usize>,
        extent: &dyn Fn([[f64; 2]; 2]) -> f64,
    ) -> Vec<usize> {
        /// So many iterates are drawn as they are; after that, long stretches are merged into `SKETCHES`.
        const WHOLE: usize = 3000;
        const SKETCHES: usize = 200;
        if range.len() <= WHOLE {
            return range.collect();
        }
        let (mut out, merged, mut pending) = (Vec::new(), range.len() / SKETCHES, vec![range]);
        while let Some(piece) = pending.pop() {
            let pixels = extent(
                columns.map(|column| self.scan(self.place(column), piece.clone()).map(|(value, _)| value)),
            );
            let (first, blocks) = (piece.start / BLOCK, piece.end.div_ceil(BLOCK) - piece.start / BLOCK);
            if pixels <= 1.0 {
                out.extend([piece.start, piece.end - 1]);
            } else if pixels <= 3.0 || (out.len() > WHOLE && (piece.len() <= merged || blocks == 1)) {
                self.sketch(&columns, piece, &mut out);
            } else if blocks == 1 {
                out.extend(piece);
            } else {
                let part = blocks.div_ceil(8);
                let starts = (first..first + blocks).step_by(part).rev();
                pending.extend(
                    starts.map(|block| piece.start.max(block * BLOCK)..piece.end.min((block + part) * BLOCK)),
                );
            }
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
            history.push(Row { value: spike, ..Row::default() }, &[f64::from(k), spike]);
        }
        history.index();
        let series = history.outline(&[Column::Value], 0..100_000, 500);
        let path = history.path([Column::X(0), Column::X(1)], 0..100_000, &|_| 500.0);
        for kept in [series, path] {
            assert!(kept.contains(&77_777) && kept.len() < 5000 && kept.is_sorted());
            assert_eq!([kept[0], kept[kept.len() - 1]], [0, 99_999]);
        }
    }
}
