/*
 * Saves lines as rustyline and reedline do: under flock it reads the file, empties it and fills it again in place.
 * Usage: refiller FILE MOST. It keeps the first line of the file and at most MOST others.
 * Each line of input is a letter and the line to save; it answers "saved". With the letter r it also stops after reading,
 * and with e, h or t when the file is empty, half full, or torn in a line. It then answers "paused", and waits for a line.
 */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

static char content[1 << 22];

static void pause_if(int wanted) {
    char go[8];
    if (wanted && (puts("paused") < 0 || fflush(stdout) || !fgets(go, sizeof go, stdin))) exit(1);
}

int main(int argc, char **argv) {
    char line[256];
    if (argc != 3) return 2;
    while (fgets(line, sizeof line, stdin)) {
        int file = open(argv[1], O_RDWR);
        if (file < 0 || flock(file, LOCK_EX)) return 1;
        long size = read(file, content, sizeof content - sizeof line), lines = 0;
        if (size <= 0) return 1;
        pause_if(line[0] == 'r');
        size = stpcpy(content + size, line + 1) - content;
        char *second = strchr(content, '\n') + 1, *kept = second;
        for (char *at = second; *at; at++) lines += *at == '\n';
        for (; lines > atol(argv[2]); lines--) kept = strchr(kept, '\n') + 1;
        size -= kept - second;
        memmove(second, kept, strlen(kept) + 1);
        long half = strchr(content + size / 2, '\n') - content + (line[0] == 't' ? -1 : 1);
        if (ftruncate(file, 0) || lseek(file, 0, SEEK_SET)) return 1;
        pause_if(line[0] == 'e');
        if (write(file, content, half) != half) return 1;
        pause_if(line[0] == 'h' || line[0] == 't');
        if (write(file, content + half, size - half) != size - half || close(file)) return 1;
        puts("saved");
        fflush(stdout);
    }
    return 0;
}
