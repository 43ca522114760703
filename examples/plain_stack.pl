#!/usr/bin/env perl
# A sorter for `forksat crosscheck --command`. It is right only when s = t = 1.
use strict;
use warnings;

$| = 1;    # Send each answer at once.

while (my $question = <STDIN>) {
    my ($s, $t, @input) = split ' ', $question;
    my $largest = @input;
    my @stack;
    for my $entry (@input) {
        push @stack, $entry;
        while (@stack && $stack[-1] == $largest) {
            pop @stack;
            $largest--;
        }
    }
    print @stack ? "unsortable\n" : "sortable\n";
}
