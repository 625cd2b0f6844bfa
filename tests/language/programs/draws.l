// The generators and distributions of <random>.
template <class D, class G> void draw(D d, G &g) { for (int i = 0; i < 5; i++) printf("%.17g ", (double) d(g)); puts(""); }
void report() {
  std::mt19937 g(42); std::mt19937_64 wide; std::default_random_engine small(7);
  g.discard(700); printf("%lu %lu %lu\n", g(), wide(), small());
  draw(std::uniform_real_distribution<>(-1, 2), g); draw(std::uniform_real_distribution<float>(0, 1), small);
  draw(std::uniform_int_distribution<int>(-3, 1000), g); draw(std::uniform_int_distribution<int>(1, 6), small); draw(std::uniform_int_distribution<int>(1, 6), wide);
  draw(std::normal_distribution<double>(1, 2), g); draw(std::normal_distribution<float>(), small);
  draw(std::exponential_distribution<double>(3), g); draw(std::bernoulli_distribution(0.3), g);
  draw(std::poisson_distribution<int>(4), g); draw(std::binomial_distribution<int>(10, 0.3), g); draw(std::geometric_distribution<int>(0.2), g);
  draw(std::gamma_distribution<double>(0.5, 2), g); draw(std::lognormal_distribution<double>(0, 1), g); draw(std::weibull_distribution<double>(2, 3), g);
  draw(std::discrete_distribution<int>({1, 2, 3}), g);
  std::uniform_int_distribution<int> die(1, 6);
  auto copied = std::bind(die, g); auto shared = std::bind(die, std::ref(g));
  for (int i = 0; i < 3; i++) printf("%d%d%d ", copied(), shared(), die(g, std::uniform_int_distribution<int>::param_type(7, 9)));
  int deck[10]; std::iota(deck, deck + 10, 0); std::shuffle(deck, deck + 10, g); std::random_shuffle(deck, deck + 10);
  for (int card : deck) printf("%d ", card);
  srand48(3); printf("%.17g\n", drand48());
}
