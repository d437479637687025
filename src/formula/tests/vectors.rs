//! Sums, vectors and conditions: their values, their derivatives and their limits.

use super::*;

const DATA: &str = r#""A": [[3, 1], [-1, 2], [0, 1]], "b": [9, 8, 7]"#;

fn residuals() -> [f64; 3] {
    let [x, y, ..] = X;
    [3.0 * x + y - 9.0, -x + 2.0 * y - 8.0, y - 7.0]
}

#[test]
fn a_quadratic_form_is_read_in_every_spelling() {
    let ([x, y, ..], given) = (X, given(r#""Q": [[3, 1], [0, 2]], "b": [1, -2]"#, None));
    let texts = [
        "½xᵀQx − bᵀx",
        r"\frac{1}{2}\mathbf{x}^{\mathsf{T}} Q \mathbf{x} - \mathbf{b}^\top \mathbf{x}",
        r"\tfrac12\langle x, Qx\rangle - b \cdot x",
        "<x, Q x>/2 - <b, x>",
        r"\frac12 \sum_{i,j} Q_{ij} x_ix_j - \sum b_i x_i",
        "(Q_11 x_1^2 + Q_12 x_1 x_2 + Q_22 x_2^2)/2 - b_1 x_1 - b_2 x_2",
        "0.5 * x.T @ Q @ x - b.T @ x",
        "lambda x: 0.5*x.dot(Q.dot(x)) - np.dot(b, x)",
        "sum(Q[i][j]*x[i]*x[j] for i in range(n) for j in range(n))/2 - (b*x).sum()",
        "@(x) 0.5*x'*Q*x - b.'*x",
        "function(x) t(x) %*% Q %*% x / 2 - sum(b*x)",
        "f[x_] := x.Q.x/2 - b.x",
    ];
    let expected = (3.0 * x * x + x * y + 2.0 * y * y) / 2.0 - x + 2.0 * y;
    assert_all(&texts, &given, 2, expected);
    assert!(texts.iter().all(|text| read(text, &given).compile().is_quadratic()));
    let literal = [
        "@(x) x'*[3 1; 0 2]*x/2 - [1 -2]*x",
        "def f(x):\n  Q = np.array([[3, 1],\n    [0, 2]])\n  return x @ Q @ x/2 - np.array([1, -2]) @ x",
        r"\frac12 x^T \begin{bmatrix} 3 & 1 \\ 0 & 2 \end{bmatrix} x - \begin{pmatrix} 1 \\ -2 \end{pmatrix}^T x",
    ];
    assert_all(&literal, &Given::default(), 2, expected);
}

#[test]
fn residuals_of_a_matrix_that_is_not_square() {
    let (given, r) = (given(DATA, None), residuals());
    let squares = [
        r"\|Ax - b\|^2",
        "||Ax-b||^2_2",
        r"\left\lVert Ax - b \right\rVert_2^2",
        "(Ax-b)^T(Ax-b)",
        "x^T A^T A x - 2 b^T A x + b^T b",
        "np.linalg.norm(A @ x - b)**2",
        "3 mean((A x - b)^2)",
        r"\sum_{i=1}^m (A_i^T x - b_i)^2",
        r"\sum_{i=1}^m (\sum_{j=1}^n A_{i,j} x_j - b_i)^2",
        "@(x) sum((A(:,1)*x(1) + A(:,2)*x(2) - b).^2)",
        "x -> sum((A[:, 1]*x[1] + A[:, 2]*x[2] - b).^2)",
        "def loss(A, b, w):\n  return np.sum((A @ w - b)**2)",
    ];
    assert_all(&squares, &given, 2, r.iter().map(|r| r * r).sum());
    assert_all(
        &[r"\|Ax - b\|_1", "sum |Ax - b|", "np.linalg.norm(A@x - b, ord=1)"],
        &given,
        2,
        -r.iter().sum::<f64>(),
    );
    assert_all(&[r"\|Ax - b\|_\infty", "max(abs(A x - b))", r"\max_i |A_i^T x - b_i|"], &given, 2, -r[1]);
    let barrier = ["-sum(log(b - A x))", r"-\ln \prod_i (b_i - A_i^T x)"];
    assert_all(&barrier, &given, 2, -r.iter().map(|r| (-r).ln()).sum::<f64>());
}

#[test]
fn the_dimension_is_the_formulas_then_a_parameters_then_the_starts_then_two() {
    for (text, parameters, start, dimension, is_open) in [
        (r"\sum_{i=1}^3 x_i^2", "", Some(4), 3, false),
        ("c^T x", r#""c": [1, 2, 3]"#, Some(4), 3, false),
        (r"\|Ax - b\|", DATA, None, 2, false),
        (r"\sum_i (x - b_i)^2", r#""b": [1, 2, 3]"#, None, 1, false),
        ("sum(x^2)", "", Some(4), 4, true),
        ("sum(x^2)", "", None, 2, true),
        ("norm(x) + x_3", "", None, 3, true),
    ] {
        let formula = read(text, &given(parameters, start));
        assert_eq!((formula.variables().len(), formula.is_open()), (dimension, is_open), "{text}");
    }
}

#[test]
fn unlisted_letters_take_the_shape_of_their_use() {
    let shapes = |text, given| read(text, &given).values().iter().map(Amount::shape).collect::<Vec<_>>();
    let (matrix, vector) = (Some([3, 3]), Some([3, 1]));
    assert_eq!(shapes("x^T A x - b^T x + c", given("", Some(3))), [matrix, vector, None]);
    assert_eq!(shapes(r"\|Xw - y\|^2 + λ\|w\|_1", given("", Some(3))), [matrix, vector, None]);
    assert_eq!(shapes(r"A n + \sum_{i=1}^n (x_i^2 - A \cos x_i)", given("", Some(3))), [None]);
    assert_eq!(shapes("sum(log(b - A x))", given(r#""A": [[1, 0], [0, 1], [1, 1]]"#, None))[0], vector);
}

#[test]
fn derivatives_of_the_new_forms_match_finite_differences() {
    const H: f64 = 1e-6;
    let wide = r#""A": [[3, 1, 0, 2], [-1, 2, 1, 1]], "b": [9, 8]"#;
    for (text, parameters) in [
        (r"\sum_{i=1}^{n-1} [100(x_{i+1}-x_i^2)^2+(1-x_i)^2]", ""),
        (r"\prod_{i=1}^n \cos(x_i/\sqrt{i}) + prod(x)", ""),
        ("sum(x) - sum(log(b - A x))", wide),
        (r"\|Ax - b\| + \|x\|_3 + \|x\|_1 \|x\|_\infty", wide),
        ("logsumexp(A x) + mean(diff(x)^4) + x^T A^T A x", wide),
        ("sum(where(|x| < 0.5, x^2/2, sqrt(|x| - 0.5)))^2", ""),
        ("(sum(x ln x if x > 0 and ln x < 0 else x^3))^2", ""),
        ("sum(atan2(x, x_3) + atan2(x, x_1) + expm1(x) + clip(x, -0.3, 1)^2 + logsigmoid(x))", ""),
    ] {
        let tape = read(text, &given(parameters, Some(4))).compile();
        let at = |i: usize, step: f64| {
            let (mut x, mut gradient) = (X, [0.0; 4]);
            x[i] += step;
            (tape.value_and_gradient(&x, &mut gradient), gradient)
        };
        for i in 0..4 {
            let (ahead, behind, mut column) = (at(i, H), at(i, -H), [0.0; 4]);
            assert!(close(at(i, 0.0).1[i], (ahead.0 - behind.0) / (2.0 * H), 1e-6), "{text}");
            tape.hessian_times(&X, &crate::base::linear::unit(4, i), &mut column);
            assert!((0..4).all(|j| close(column[j], (ahead.1[j] - behind.1[j]) / (2.0 * H), 1e-6)), "{text}");
        }
    }
}

#[test]
fn where_no_case_holds_the_function_is_undefined() {
    for text in [r"\begin{cases} x & x > 0 \end{cases}", "x if x > 0 else inf"] {
        let tape = formula(text).compile();
        assert!(
            tape.value(&[2.0]) == 2.0 && tape.value(&[-2.0]).is_nan() && !tape.overflows(&[-2.0]),
            "{text}"
        );
    }
}

#[test]
fn a_schedule_may_choose() {
    let tape = Formula::schedule("0.1 if t <= 5 else 0.01", "t").unwrap().compile();
    assert_eq!([5.0, 6.0].map(|k| tape.value(&[k])), [0.1, 0.01]);
    assert_eq!(crate::formula::respelled("0.1 if t <= 5 else 1/t", "t", "k"), "0.1 if k <= 5 else 1/k");
}

#[test]
fn a_barrier_of_500_by_100_is_within_the_limit() {
    let entry = |i: usize, j: usize| ((i * 100 + j) as f64).sin();
    let rows: Vec<Vec<f64>> = (0..500).map(|i| (0..100).map(|j| entry(i, j)).collect()).collect();
    let given = given(&format!(r#""A": {rows:?}, "b": {:?}, "c": {:?}"#, [2.0; 500], [1.0; 100]), None);
    for text in ["c^T x - sum(log(b - A x))", r"c^T x - \sum_{i=1}^m \log(b_i - \sum_{j=1}^n A_{ij} x_j)"] {
        let (tape, mut gradient) = (read(text, &given).compile(), [0.0; 100]);
        assert!(close(tape.value_and_gradient(&[0.0; 100], &mut gradient), -500.0 * 2_f64.ln(), 1e-13));
        assert!((0..100).all(|j| close(
            gradient[j],
            1.0 + (0..500).map(|i| entry(i, j) / 2.0).sum::<f64>(),
            1e-12
        )));
        assert!(tape.is_convex());
    }
}

#[test]
fn a_formula_too_large_to_write_out_is_refused_by_name() {
    for text in [
        r"\sum_{i=1}^{1e15} x^i",
        r"\sum_{i=1}^\infty x^i",
        r"\sum_{i=1}^{100}\sum_{j=1}^{100}\sum_{k=1}^{100} x_i x_j x_k",
        r"\sum_{i=1}^{9999}\sum_{j=1}^{9999}\sum_{k=1}^{0} x",
        "sum((1:9999) (1:9999)' x_1)",
    ] {
        assert_eq!(error(text).message.key(), "formula.limit.size", "{text}");
    }
    assert_eq!(error(r"\sum_{i=1}^{101} x_i").message.key(), "formula.limit.variables");
    let doubling = format!("a = x\n{}a", "a = a*a\n".repeat(40));
    assert_eq!(error(&doubling).message.key(), "formula.limit.inlined");
}
