// A plain dynamic programme over (day, airport, laps, stops made), with laps held to -3..3.
// Its argument is a file of numbers: airports, days, flights, home, the least and the most nights of a stay,
// the most of a layover, the count of stops and the stops; then for each flight its from, to,
// day of departure, day of arrival, fare and lap label.
#include <algorithm>
#include <cstdio>
#include <vector>

constexpr int WINDOW = 3, LAPS = 2 * WINDOW + 1, UNREACHED = 1 << 29;
constexpr int AHEAD = 3;  // A flight lands on the day that it leaves, or on one of the next two.

struct Flight { int from, to, leaves, lands, fare, label; };

static int number() {
    int c = getchar_unlocked();
    while (c < '-') c = getchar_unlocked();
    int sign = c == '-' ? -1 : 1, value = 0;
    for (c = sign < 0 ? getchar_unlocked() : c; c >= '0'; c = getchar_unlocked()) value = 10 * value + c - '0';
    return sign * value;
}

int main(int, char** argv) {
    if (!freopen(argv[1], "r", stdin)) return 1;
    int airports = number(), days = number(), count = number(), home = number();
    int least_stay = number(), most_stay = number(), most_layover = number(), stops = number();
    std::vector<int> bit(airports);
    for (int stop = 0; stop < stops; ++stop) bit[number()] = 1 << stop;
    std::vector<std::vector<Flight>> by_day(days);
    while (count--) {
        Flight f = {number(), number(), number(), number(), number(), number()};
        by_day[f.leaves].push_back(f);
    }

    // ready[day][airport][laps][made]: the least fare with which one can leave there on that day.
    // Only the days ahead that a landing can reach are kept.
    size_t sets = 1 << stops, row = LAPS * sets, layer = airports * row;
    int kept = std::max(most_stay, most_layover) + 1;
    std::vector<int> ready(kept * layer, UNREACHED), landed(AHEAD * layer, UNREACHED);
    int best = UNREACHED;
    for (int day = 0; day < days + AHEAD; ++day) {
        int* today = &ready[day % kept * layer];
        today[home * row + WINDOW * sets] = 0;
        if (day < days) {
            for (const Flight& f : by_day[day]) {
                const int* from = today + f.from * row;
                int* to = &landed[f.lands % AHEAD * layer + f.to * row];
                for (int laps = std::max(0, -f.label); laps < LAPS - std::max(0, f.label); ++laps) {
                    const int* a = from + laps * sets;
                    int* b = to + (laps + f.label) * sets;
                    for (size_t made = 0; made < sets; ++made) b[made] = std::min(b[made], a[made] + f.fare);
                }
            }
        }
        std::fill(today, today + layer, UNREACHED);

        int* arrivals = &landed[day % AHEAD * layer];
        for (int airport = 0; airport < airports; ++airport) {
            const int* here = arrivals + airport * row;
            for (int nights = 1; nights < kept; ++nights) {
                int* next = &ready[(day + nights) % kept * layer + airport * row];
                if (nights <= most_layover)
                    for (size_t i = 0; i < row; ++i) next[i] = std::min(next[i], here[i]);
                if (int made = bit[airport]; made && least_stay <= nights && nights <= most_stay)
                    for (size_t i = 0; i < row; ++i)
                        if (!(i & made)) next[i | made] = std::min(next[i | made], here[i]);
            }
        }
        for (int laps = 0; laps < LAPS; ++laps)
            if (laps != WINDOW) best = std::min(best, arrivals[home * row + laps * sets + sets - 1]);
        std::fill_n(arrivals, layer, UNREACHED);
    }
    printf("%d\n", best < UNREACHED ? best : -1);
}
