static mut GRID: [[u32; 5000]; 5000] = [[0; 5000]; 5000];
static PADDED: [(u8, u32); 3000] = [(1, 2); 3000];

fn main() {
    unsafe {
        GRID[4999][4999] += 3;
        assert_eq!(GRID[4999][4999] + GRID[17][4] + PADDED[2999].1, 5);
    }
}
