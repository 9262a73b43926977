//! The list of row shapes, for traits that every tuple implements.

/// Calls a macro with each tuple but the one of one column, whose rows are bare values. A column is
/// its position and two type names.
macro_rules! every_tuple {
    ($callback:ident) => {
        $callback! {
            ()
            (0 A FA, 1 B FB)
            (0 A FA, 1 B FB, 2 C FC)
            (0 A FA, 1 B FB, 2 C FC, 3 D FD)
            (0 A FA, 1 B FB, 2 C FC, 3 D FD, 4 E FE)
            (0 A FA, 1 B FB, 2 C FC, 3 D FD, 4 E FE, 5 F FF)
            (0 A FA, 1 B FB, 2 C FC, 3 D FD, 4 E FE, 5 F FF, 6 G FG)
            (0 A FA, 1 B FB, 2 C FC, 3 D FD, 4 E FE, 5 F FF, 6 G FG, 7 H FH)
            (0 A FA, 1 B FB, 2 C FC, 3 D FD, 4 E FE, 5 F FF, 6 G FG, 7 H FH, 8 I FI)
            (0 A FA, 1 B FB, 2 C FC, 3 D FD, 4 E FE, 5 F FF, 6 G FG, 7 H FH, 8 I FI, 9 J FJ)
            (0 A FA, 1 B FB, 2 C FC, 3 D FD, 4 E FE, 5 F FF, 6 G FG, 7 H FH,
             8 I FI, 9 J FJ, 10 K FK)
            (0 A FA, 1 B FB, 2 C FC, 3 D FD, 4 E FE, 5 F FF, 6 G FG, 7 H FH,
             8 I FI, 9 J FJ, 10 K FK, 11 L FL)
        }
    };
}
