// { dg-options "--edition 2021" }
use std::ops::{Add, AddAssign, Deref, DerefMut, Index, IndexMut, Mul, Neg};

#[derive(Clone, Copy, Debug, PartialEq)]
struct Matrix<T, const ROWS: usize, const COLUMNS: usize>([[T; COLUMNS]; ROWS]);

impl<T, const R: usize, const C: usize> Index<(usize, usize)> for Matrix<T, R, C> {
    type Output = T;
    fn index(&self, (row, column): (usize, usize)) -> &T {
        &self.0[row][column]
    }
}

impl<T, const R: usize, const C: usize> IndexMut<(usize, usize)> for Matrix<T, R, C> {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut T {
        &mut self.0[row][column]
    }
}

impl<T, const R: usize, const N: usize, const C: usize> Mul<Matrix<T, N, C>> for &Matrix<T, R, N>
where
    T: Copy + Default + Add<Output = T> + Mul<Output = T>,
{
    type Output = Matrix<T, R, C>;
    fn mul(self, other: Matrix<T, N, C>) -> Self::Output {
        let cell = |row, column| (0..N).fold(T::default(), |sum, k| sum + self[(row, k)] * other[(k, column)]);
        Matrix(std::array::from_fn(|row| std::array::from_fn(|column| cell(row, column))))
    }
}

impl<T: Neg, const R: usize, const C: usize> Neg for Matrix<T, R, C> {
    type Output = Matrix<T::Output, R, C>;
    fn neg(self) -> Self::Output {
        Matrix(self.0.map(|row| row.map(T::neg)))
    }
}

struct Stack(Vec<u8>);

impl Deref for Stack {
    type Target = Vec<u8>;
    fn deref(&self) -> &Vec<u8> {
        &self.0
    }
}

impl DerefMut for Stack {
    fn deref_mut(&mut self) -> &mut Vec<u8> {
        &mut self.0
    }
}

impl AddAssign<u8> for Stack {
    fn add_assign(&mut self, value: u8) {
        self.push(value);
    }
}

fn main() {
    let mut wide = Matrix([[1, 2, 3], [4, 5, 6]]);
    wide[(0, 1)] += 10;
    assert_eq!(-(&wide * Matrix([[1], [1], [2]])), Matrix([[-19], [-21]]));
    let mut stack = Stack(vec![]);
    stack += 4;
    stack[0] *= 2;
    let bytes: &[u8] = &stack;
    assert_eq!(bytes, [8]);
}
