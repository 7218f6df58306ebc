//! Names that users bring from Macaulay2 and from elsewhere, and what imp has for them.

use itertools::Itertools;

use crate::interp::builtins::is_builtin;

/// Names that get the same advice.
struct Advice {
    names: &'static str,
    /// Commands stand in backticks, for [`recommended_commands`].
    instead: &'static str,
}

const fn advice(names: &'static str, instead: &'static str) -> Advice {
    Advice { names, instead }
}

const OF_MACAULAY2: &[Advice] = &[
    advice(
        "Proj Spec sheaf variety sheafHom tangentSheaf cotangentSheaf OO",
        "work with the graded ring and its modules, and see `help` `cohomology`",
    ),
    advice(
        "RR CC",
        "numbers here are exact: write QQ, where 0.1 is 1/10",
    ),
    advice(
        "numeric toRR toCC precision",
        "`approximate`(x, 10) is a rational with ten digits of x",
    ),
    advice("round", "`floor`(x + 1/2) is the nearest integer"),
    advice(
        "log asin acos atan atan2 asinh acosh atanh",
        "make its value a new parameter, and use `exp`, `sin`, `cos` or `tan` of that",
    ),
    advice(
        "roots",
        "`factor` finds the rational roots, and `realRoot` holds an irrational one",
    ),
    advice(
        "eigenvalues eigenvectors SVD",
        "`factor` `det`(M - x) has the eigenvalues, and `ker` the vectors",
    ),
    advice(
        "LUdecomposition QRDecomposition",
        "see `reducedRowEchelonForm`, `solve` and `inverse`",
    ),
    advice("nullSpace", "use `gens` `ker` M"),
    advice(
        "norm",
        "the length of a list P is `sqrt` `dotProduct`(P, P)",
    ),
    advice(
        "frac fraction",
        "f/g is a fraction in any polynomial ring, and parameters can be the variables of a lower \
         storey, as in QQ[a][x]",
    ),
    advice(
        "toField",
        "work in the quotient ring itself, as in K = QQ[i]/(i^2 + 1); R = K[x, y]",
    ),
    advice(
        "GF",
        "write ZZ/p for a prime field, and ZZ/2[a]/(a^2 + a + 1) for an extension",
    ),
    advice("mod powermod", "the remainder is a % b"),
    advice("power", "write x^n"),
    advice("difference", "write x - y"),
    advice("compose", "write f @@ g for functions, and f * g for maps"),
    advice("nextPrime", "`isPrime` tests a number"),
    advice("intersection", "use `intersect`"),
    advice("isEmpty", "write #L == 0"),
    advice("zero", "write x == 0"),
    advice(
        "graphIdeal graphRing",
        "`ker` of a ring map is the ideal of its image, and so is `implicitIdeal`",
    ),
    advice(
        "depth",
        "over a polynomial ring R it is `numgens` R - `pdim` M",
    ),
    advice("Complex complex", "use `chainComplex` and `res`"),
    advice("koszulComplex", "use `koszul`"),
    advice(
        "method installMethod installPackage newPackage memoize",
        "define functions with ->, and `load` a file",
    ),
    advice("needs input", "`load` \"file\" runs a script"),
    advice(
        "read openIn scanLines",
        "`get` reads text, and `readModel` a model",
    ),
    advice(
        "export",
        "`save` writes a value, and `plot` a picture or a mesh",
    ),
    advice(
        "show",
        "`plot`(x, \"file.png\") draws, and `print` shows a value",
    ),
    advice("format expression", "use `toString` or `toExternalString`"),
    advice("printerr", "write stderr << x << `endl`"),
    advice("timing benchmark cpuTime", "type time before an expression"),
    advice(
        "viewHelp about apropos methods examples code",
        "`help` name describes a command, and `help` \"word\" searches them",
    ),
    advice("restart clearAll end", "`exit` leaves"),
    advice(
        "listUserSymbols userSymbols",
        "Tab completes the names of variables",
    ),
    advice(
        "Grassmannian Schubert Fano integralClosure integrate pushFwd standardPairs",
        "nothing here replaces it. To go on in Macaulay2, paste there what `toString`(I, Format => \
         Macaulay2) writes",
    ),
];

const FROM_ELSEWHERE: &[Advice] = &[
    advice("π", "type pi"),
    advice(
        "phi",
        "the paper's phi is `syz` `gens` G, or comes from `virtualHilbertBurch`",
    ),
    advice(
        "Psi",
        "the paper's Psi comes from `implicitPsi` or `genericPsi`",
    ),
    advice("None nil NULL", "type null"),
    advice("ans", "the last result is oo"),
    advice("len", "the length of a list is #L"),
    advice("range", "0..<n is the sequence from 0 to n - 1"),
    advice("pow", "write x^n"),
    advice("def function lambda proc", "a function is f = x -> x^2"),
    advice("man doc", "type `help`, or `help` name"),
    advice(
        "ls cd pwd",
        "imp has no shell; paths start from the folder in which it was started",
    ),
    advice("clear cls", "Ctrl-L clears the screen"),
    advice("history", "Up and Ctrl-R recall earlier input"),
    advice(
        "ln arcsin arccos arctan",
        "imp has no inverse functions; make its value a new parameter, and use `exp`, `sin`, `cos` \
         or `tan` of that",
    ),
    advice(
        "evalf float",
        "`approximate`(x, 10) is a rational with ten digits of x",
    ),
    advice(
        "expand simplify",
        "polynomials are always expanded; `factor` does the opposite",
    ),
    advice(
        "eval evaluate subs subst",
        "substitute with `sub`(f, {x => 1, y => 2})",
    ),
    advice("derivative", "use `diff`(x, f), with the variable first"),
    advice("gradient grad", "use `jacobian` f"),
    advice("inv", "use `inverse`"),
    advice("nullspace", "use `gens` `ker` M"),
    advice("eye", "the identity matrix is `id`_(R^n)"),
    advice("groebner grobner std", "use `gens` `gb` I"),
    advice("latex", "use `tex`"),
    advice("dot", "use `dotProduct`"),
    advice("cross", "use `crossProduct`"),
    advice(
        "normal",
        "a normal of a list of functions P is `crossProduct`(`diff`(u, P), `diff`(v, P))",
    ),
    advice("distance project", "see `closestPoint` and `distanceBound`"),
    advice(
        "area volume boundingBox",
        "imp does not measure models; `help` \"model\" lists what it does",
    ),
    advice(
        "import open readSTEP readStep readIGES readIges readOBJ loadModel",
        "`readModel` \"file\" reads STEP, IGES and other models",
    ),
    advice(
        "write",
        "`save` writes a value, and `plot` a picture or a mesh",
    ),
    advice(
        "draw display plot3d render",
        "`plot`(x, \"file.png\") draws",
    ),
    advice(
        "nurbs bspline spline",
        "`bezier` makes a patch from control points, and `readModel` reads splines from a file",
    ),
];

fn looked_up(table: &[Advice], name: &str) -> Option<String> {
    let is_listed = |entry: &&Advice| entry.names.split_whitespace().contains(name);
    let entry = table.iter().find(is_listed)?;
    (!is_builtin(name)).then(|| entry.instead.replace('`', ""))
}

/// Whether it is one of the commands of Macaulay2 that imp is known to lack.
pub fn is_only_in_macaulay2(name: &str) -> bool {
    looked_up(OF_MACAULAY2, name).is_some()
}

/// What to do in place of using a name of another system.
pub fn replacement(name: &str) -> Option<String> {
    match looked_up(OF_MACAULAY2, name) {
        Some(instead) => Some(format!(
            "{name} is a Macaulay2 command that imp lacks; {instead}"
        )),
        None => looked_up(FROM_ELSEWHERE, name),
    }
}

/// The commands that the advice points to, which must exist.
pub fn recommended_commands() -> impl Iterator<Item = &'static str> {
    let entries = OF_MACAULAY2.iter().chain(FROM_ELSEWHERE);
    entries.flat_map(|entry| entry.instead.split('`').skip(1).step_by(2))
}
