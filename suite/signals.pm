# Judges the output of a signal test, however the handlers word their lines.
#
#   check_signals (RULE, SECTION, WHY, EXPECTED...)
#
# passes if the output fits one EXPECTED.  There, a line that starts with "("
# is the test's own, and must match exactly.  Between two of those may stand:
#
#   > SIG_NAME WORD...   That handler prints once, and says each WORD.  A word
#                        such as "4|sender" may be said either way.
#   ? SIG_UNBLOCK        That handler may print, or not.
#
# A kernel may also remark that it refused, ignored or masked a signal.
use strict;
use warnings;

my (%name_of) = (SIG_CHLD => qr/CHLD/,
                 SIG_CPU => qr/SIG_?CPU|CPU_handler/,
                 SIG_KILL => qr/SIG_?KILL|KILL_handler/,
                 SIG_USER => qr/SIG_?US|USR_handler/);
my ($remark) = qr/error|invalid|refus|denied|cannot|can't|\bnot\b|ignor|mask/i;

sub check_signals {
    my ($rule, $section, $why, @alternatives) = @_;
    our ($test);
    my (@output) = read_text_file ("$test.output");
    s/\r+$// foreach @output;
    my ($pointer) = "Rule $rule: $why\nSee implementing-signals.md#$section.\n";

    # A test that panics or hangs ends in common_checks, which shows this too.
    my ($has_ended) = scalar (grep (/^Execution of '.*' complete/, @output));
    print $pointer if !$has_ended;
    common_checks ("run", @output);

    my ($name) = $alternatives[0] =~ /^(\(\S+\) )/;
    my (@lines) = grep (/\w/, map (split (/(?=\Q$name\E)/),
                                   get_core_output ("run", @output)));
    my (@misfits) = map ([find_misfit ($name, $_, @lines)], @alternatives);
    return if grep (!@$_, @misfits);

    my ($nearest) = sort { $a->[0] <=> $b->[0] } @misfits;
    fail ($nearest->[1], $pointer, "The output was:", map ("  $_", @lines));
}

# Returns nothing if LINES fit EXPECTED, else how many are left, and why.
sub find_misfit {
    my ($name, $expected, @lines) = @_;
    my ($due, $previous) = ("", "the start");
    foreach my $want (split ("\n", $expected)) {
        $due = $want, next if $want !~ /^\(/;

        my (@gap);
        push (@gap, shift (@lines)) while @lines && index ($lines[0], $name) != 0;
        my ($problem) = judge_gap ($due, @gap);
        return (scalar (@lines), "After $previous, $problem.") if $problem;

        my ($got) = @lines ? "'$lines[0]'" : "nothing more";
        return (scalar (@lines), "Expected '$want', but got $got.") if $got ne "'$want'";
        shift (@lines);
        ($due, $previous) = ("", $got);
    }
    return;
}

# Says what is wrong with the kernel's lines between two of the test's.
sub judge_gap {
    my ($due, @gap) = @_;
    my ($mark, $signal, @words) = split (' ', $due);
    if (!defined $mark || $mark eq '?') {
        @gap = grep (!/$remark/, @gap);
        @gap = grep { my ($line) = $_; grep ($line =~ $_, values %name_of) } @gap if defined $mark;
        return @gap ? "no handler should have printed, but there is '$gap[0]'" : ();
    }
    return "the handler of $signal should have printed, but there is nothing" if !@gap;

    my (%seen);
    foreach my $line (@gap) {
        my (@named) = grep ($line =~ $name_of{$_}, keys %name_of);
        return "only the handler of $signal should have printed, but there is '$line'"
          if @named && !grep ($_ eq $signal, @named);
        (my $shape = $line) =~ s/\d+|\b(?:first|last)\b/#/g;
        return "the handler of $signal should have run once, but it ran again: '$line'"
          if $seen{$shape}++;
    }
    foreach my $word (@words) {
        my ($pattern) = join ('|', map (/\d/ ? "(?<!\\d)$_(?!\\d)" : "\\b$_\\b", split (/\|/, $word)));
        return "the handler of $signal should have said " . join (' or ', split (/\|/, $word))
          . ", but it said '@gap'" if "@gap" !~ /$pattern/;
    }
    return;
}

1;
