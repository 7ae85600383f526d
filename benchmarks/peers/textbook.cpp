// The usual solution: scanf, vector adjacency, priority_queue, then one pass over the flights.
#include <cstdio>
#include <functional>
#include <queue>
#include <vector>
using namespace std;

struct Arc {
    int to, cost, laps;
};

int main() {
    const int TURN = 1296000;
    const long long UNREACHED = 1LL << 60;
    int n, m;
    if (scanf("%d %d", &n, &m) != 2) return 1;
    vector<int> longitude(n + 1);
    for (int city = 1; city <= n; city++) {
        if (scanf("%d", &longitude[city]) != 1) return 1;
        longitude[city] %= TURN;
    }
    vector<vector<Arc>> arcs(n + 1);
    while (m--) {
        int a, b, x, k;
        if (scanf("%d %d %d %d", &a, &b, &x, &k) != 4) return 1;
        int label = (longitude[b] - longitude[a]) * k < 0 ? k : 0;
        arcs[a].push_back({b, x, label});
        arcs[b].push_back({a, x, -label});
    }

    vector<long long> cost(n + 1, UNREACHED);
    vector<int> laps(n + 1);
    using Entry = pair<long long, int>;
    priority_queue<Entry, vector<Entry>, greater<Entry>> heap;
    cost[1] = 0;
    heap.push({0, 1});
    while (!heap.empty()) {
        auto [paid, city] = heap.top();
        heap.pop();
        if (paid > cost[city]) continue;
        for (const Arc& arc : arcs[city]) {
            if (paid + arc.cost < cost[arc.to]) {
                cost[arc.to] = paid + arc.cost;
                laps[arc.to] = laps[city] + arc.laps;
                heap.push({cost[arc.to], arc.to});
            }
        }
    }

    long long best = UNREACHED;
    for (int city = 1; city <= n; city++)
        for (const Arc& arc : arcs[city])
            if (laps[city] + arc.laps != laps[arc.to])
                best = min(best, cost[city] + arc.cost + cost[arc.to]);
    printf("%lld\n", best < UNREACHED ? best : -1);
}
