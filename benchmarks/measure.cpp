// Runs a command, then prints its seconds and peak kilobytes as a last line of output.
// Python cannot do this itself: a child's peak memory starts from its parent's.
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>

int main(int, char** argv) {
    auto start = std::chrono::steady_clock::now();
    pid_t child = fork();
    if (child == 0) {
        execvp(argv[1], argv + 1);
        _exit(127);
    }
    int status;
    rusage usage;
    wait4(child, &status, 0, &usage);
    std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    printf("\n%f %ld\n", taken.count(), usage.ru_maxrss);
    return status != 0;
}
