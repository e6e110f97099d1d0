// Times Kevin Waugh's library hand-isomorphism on hold'em.
//
// Usage: waugh ROUNDS rank|unrank
//
// For each line of input, it converts the next hands of a random list, checks the results by a round
// trip, and prints the seconds for one hand. The sizes are those of `cases/symmetry.rs`.

#include "hand_index.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { HANDS = 65536, PER_RUN = 4096, MOST_CARDS = 7 };

static uint8_t hands[HANDS][MOST_CARDS], found_hands[PER_RUN][MOST_CARDS];
static hand_index_t ranks[HANDS], found_ranks[PER_RUN];

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

static void deal(uint8_t hand[MOST_CARDS]) {
    for (int dealt = 0; dealt < MOST_CARDS;) {
        hand[dealt] = rand() % 52;
        dealt += !memchr(hand, hand[dealt], dealt);
    }
}

int main(int count, char **arguments) {
    hand_indexer_t indexer;
    if (count != 3 || !hand_indexer_init(atoi(arguments[1]), (uint8_t[]){2, 3, 1, 1}, &indexer)) {
        return 2;
    }
    int round = atoi(arguments[1]) - 1, is_ranking = !strcmp(arguments[2], "rank");
    for (int i = 0; i < HANDS; i++) {
        deal(hands[i]);
        ranks[i] = hand_index_last(&indexer, hands[i]);
    }
    char line[16];
    for (int start = 0; fgets(line, sizeof line, stdin); start = (start + PER_RUN) % HANDS) {
        double began = now();
        for (int i = 0; i < PER_RUN; i++) {
            if (is_ranking) {
                found_ranks[i] = hand_index_last(&indexer, hands[start + i]);
            } else {
                hand_unindex(&indexer, round, ranks[start + i], found_hands[i]);
            }
        }
        double seconds = now() - began;
        for (int i = 0; i < PER_RUN; i++) {
            if (is_ranking) {
                hand_unindex(&indexer, round, found_ranks[i], found_hands[i]);
            }
            if (hand_index_last(&indexer, found_hands[i]) != ranks[start + i]) {
                return 1;
            }
        }
        printf("%e\n", seconds / PER_RUN);
        fflush(stdout);
    }
    return 0;
}
