// The contest problem as an expert would write it: one mapped read, the arcs in one array,
// a ring of buckets for the queue, and an early stop. It trusts its input.
#include <sys/mman.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdio>

constexpr int TURN = 1296000, BUCKETS = 8192, MAX_CITIES = 1000001, MAX_FLIGHTS = 2000000;
constexpr long long UNREACHED = 1LL << 60;

struct Flight { int from, to; short cost, label; };
struct Arc { int to; short cost, label; };
struct Entry { int city, next; };

static Flight flights[MAX_FLIGHTS];
static Arc arcs[2 * MAX_FLIGHTS];
static Entry entries[MAX_FLIGHTS + 2];
static int longitude[MAX_CITIES], first[MAX_CITIES + 2], laps[MAX_CITIES], bucket[BUCKETS];
static long long cost[MAX_CITIES];
static unsigned long long occupied[BUCKETS / 64];  // A bit for each bucket.
static const char* text;

static int number() {
    while (*text < '-') ++text;
    bool negative = *text == '-';
    text += negative;
    int value = 0;
    while (*text >= '0') value = 10 * value + *text++ - '0';
    return negative ? -value : value;
}

int main() {
    struct stat file;
    fstat(0, &file);
    text = static_cast<char*>(mmap(nullptr, file.st_size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, 0, 0));
    int n = number(), m = number();
    for (int city = 1; city <= n; ++city) longitude[city] = number() % TURN;
    for (int i = 0; i < m; ++i) {
        int a = number(), b = number(), x = number(), k = number();
        flights[i] = {a, b, short(x), short((longitude[b] - longitude[a]) * k < 0 ? k : 0)};
        ++first[a], ++first[b];
    }
    for (int city = 1; city <= n + 1; ++city) first[city] += first[city - 1];
    for (int i = 0; i < m; ++i) {
        Flight f = flights[i];
        arcs[--first[f.from]] = {f.to, f.cost, f.label};
        arcs[--first[f.to]] = {f.from, f.cost, short(-f.label)};
    }

    std::fill(cost, cost + n + 1, UNREACHED);
    cost[1] = 0;
    int used = 1, waiting = 1;
    entries[1] = {1, 0}, bucket[0] = 1, occupied[0] = 1;
    long long best = UNREACHED;
    for (long long paid = 0; waiting && 2 * paid < best;) {
        unsigned long long& word = occupied[paid % BUCKETS / 64];
        if (!(word >> paid % 64 & 1)) {
            paid += word >> paid % 64 ? __builtin_ctzll(word >> paid % 64) : 64 - paid % 64;
            continue;
        }
        word ^= 1ULL << paid % 64;
        int& head = bucket[paid % BUCKETS];
        while (head) {
            int city = entries[head].city;
            head = entries[head].next, --waiting;
            if (cost[city] != paid) continue;
            for (int i = first[city]; i < first[city + 1]; ++i) {
                Arc arc = arcs[i];
                long long offer = paid + arc.cost;
                if (offer < cost[arc.to]) {
                    cost[arc.to] = offer, laps[arc.to] = laps[city] + arc.label;
                    entries[++used] = {arc.to, bucket[offer % BUCKETS]};
                    bucket[offer % BUCKETS] = used, ++waiting;
                    occupied[offer % BUCKETS / 64] |= 1ULL << offer % 64;
                } else if (cost[arc.to] <= paid && laps[city] + arc.label != laps[arc.to]) {
                    best = std::min(best, offer + cost[arc.to]);
                }
            }
        }
    }
    printf("%lld\n", best < UNREACHED ? best : -1);
}
