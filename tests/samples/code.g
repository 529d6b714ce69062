# A [4, 2] code over GF(4). With X*c = c^2*X, its words are the left multiples
# of g = X^2 + a*X + a, constant term first.
LoadPackage("guava");;
F := GF(2, 2);;
a := Z(2, 2);;
G := List([
  [a, a, 1, 0],
  [0, a^2, a^2, 1]
], row -> List(row, c -> c * One(F)));;
C := GeneratorMatCode(G, F);;
