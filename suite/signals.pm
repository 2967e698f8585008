# Judges the output of a signal test, however the handlers word their lines.
#
#   check_signals (RULE, SECTION, WHY, EXPECTED...)
#
# passes if the output fits one EXPECTED.  There, a line that starts with "("
# is the test's own, and must be printed.  The kernel may print what it likes
# between two of those, unless one of these marks stands there:
#
#   > SIG_NAME FACT...   That handler runs once, and its message has each FACT:
#                        created=7 alive=6, lifetime=20, or from=6:source
#                        to=5:target.  Other facts only help to read it.
#   = SIG_NAME FACT...   The same, in a test that is about merging.
#   + SIG_NAME           That handler runs.
#   - SIG_NAME           That handler does not run.
#   ! (TEST) LINE        The test does not print this line.
#
# Where the words cannot decide, the test passes with a note that says so.
# Pintoscope's check, compare and grade judge in the same way, and take their
# patterns from this file.
use strict;
use warnings;

my (%is) = (
    # Lines that name a signal, and lines that only suggest one.
    SIG_CHLD => qr/CHLD|SIG_?CHILD|CHILD_handler/i,
    SIG_CPU => qr/SIG_?CPU|CPU_handler/i,
    SIG_KILL => qr/SIG_?KILL|KILL_handler/i,
    SIG_UNBLOCK => qr/SIG_?UN?BLOCK|UN?BLOCK_handler/i,
    SIG_USER => qr/SIG_?US|USE?R_handler/i,
    like_SIG_CHLD => qr/child|creat|\ba?live/i,
    like_SIG_CPU => qr/life|limit|exceed|expir/i,
    like_SIG_KILL => qr/kill|terminat|\bd(?:ie[ds]?|ead|ying)\b|exit|\bend(?:s|ed|ing)?\b|bye|stop|victim/i,
    like_SIG_USER => qr/\buse?r\b|\bsen[dt]|receiv|signal/i,
    # An error, or news of a signal that is not being delivered.
    remark => qr/error|invalid|refus|denied|cannot|can't|unable|\bfail|no such|does not|not (?:sent|deliver|allow|permit|found|valid|a )|ignor|mask|pending|queu|\b(?:sending|adding|calling|passing|raising)\b/i,
    # The parts of a message.
    created => qr/creat|total|spawn|born|made/i,
    alive => qr/\ba?live\b|_alive|alive_|living|remain|left|active|running/i,
    dead => qr/\bd(?:ied|ead|eaths?)\b|exited|terminated|ended|finished/i,
    before_tid => qr/(?:\b(?:thread|tid|pid|id|process|child|parent|from|to|for|by)\b[\s:=#]{0,4}|\()$/i,
    other_number => qr/\b(?:signal|sig|tick)[\s:=#]{1,3}\d+|USE?R[12]\b/i,
    sender_before => qr/\b(?:from|sender|(?<!received )(?<!handled )by)\b[^\d,;\n]{0,20}(\d+)/i,
    sender_after => qr/(\d+)\)? +(?:has )?(?:sent(?! (?:by|from))|sends|signall?ed(?! by)|signals|->)/i,
    receiver_before => qr/\b(?:to|receiver|recipient|(?:received|handled) (?:by|in|at))\b[^\d,;\n]{0,20}(\d+)/i,
    receiver_after => qr/(\d+)\)? +(?:has )?(?:receive[ds]|got|gets)\b(?! (?:by|in|at)\b)/i,
    # Where a handler's message follows another without a line end.
    next_message => qr/(?<=[\d.!])(?=SIG_?[A-Z])/i,
);
my (@signals) = grep (/^SIG_/, keys %is);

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
    my (@lines) = grep (/[^\s\-=*_#~.]/, map (split (/(?=\Q$name\E)/), get_core_output ("run", @output)));
    s/[ \t]+$// foreach @lines;
    my ($best) = sort { $b->{rank} <=> $a->{rank} } map (judge_output ($name, $_, @lines), @alternatives);
    fail ($best->{fail}, $pointer, "The output was:", map ("  $_", @lines)) if $best->{fail};
    print "undecided: $best->{undecided}\n" if $best->{undecided};
}

# The rank says how much of EXPECTED the LINES fit.
sub judge_output {
    my ($name, $expected, @lines) = @_;
    my ($mark, $previous, $rank, $doubt) = ("", "the start", 0, undef);
    foreach my $want (split ("\n", $expected)) {
        $mark = $want, next if $want !~ /^\(/;

        my ($at) = grep ($lines[$_] eq $want, 0...$#lines);
        if (!defined $at) {
            my ($got) = grep (index ($_, $name) == 0, @lines);
            $got = defined $got ? "'$got'" : "nothing more";
            return {rank => $rank, fail => "Expected '$want', but got $got."};
        }
        my (@gap) = splice (@lines, 0, $at + 1);
        pop (@gap);
        my ($kind, $problem) = judge_gap ($mark, @gap);
        return {rank => $rank + 1, fail => "After $previous, $problem."} if $kind eq "fail";
        $doubt ||= "After $previous, $problem." if $kind eq "undecided";
        ($mark, $previous, $rank) = ("", "'$want'", $rank + 2);
    }
    return {rank => $doubt ? 1000 : 1001, undecided => $doubt};
}

# Judges the kernel's lines between two of the test's.
sub judge_gap {
    my ($mark, @gap) = @_;
    return "pass" if $mark eq "";
    if ($mark =~ /^! (.*)/) {
        my ($line) = $1;
        return grep ($_ eq $line, @gap) ? ("fail", "the test printed '$line'") : "pass";
    }
    my ($sign, $signal, @facts) = split (' ', $mark);
    my (%facts) = map (split (/=/), @facts);
    s/^\(\D\S*\) // foreach @gap;
    my (@plain) = grep { my ($line) = $_;
                         $line !~ $is{remark} && ($line =~ $is{$signal} || !grep ($line =~ $is{$_}, @signals)) }
      map (split ($is{next_message}, substr ($_, 0, 400)), @gap);
    my (@likely) = grep ($_ =~ $is{$signal} || $_ =~ $is{"like_$signal"}, @plain);
    my (@numbered) = grep (numbers ($_) > 1, @plain);
    my ($handler) = "the handler of $signal";

    if ($sign eq "-") {
        my ($text) = join (" ", @likely);
        my ($has_counts) = $text =~ $is{created} && ($text =~ $is{alive} || $text =~ $is{dead});
        return ("fail", "$handler should not have run, but there is '$text'")
          if numbers ($text) > 1 && ($has_counts || $text =~ $is{$signal});
        my ($unclear) = (grep ($_ =~ $is{$signal}, @likely), @numbered);
        return defined $unclear ? ("undecided", "'$unclear' may come from $handler, which should not have run") : "pass";
    }
    return ("fail", "$handler should have printed, but no line can be its message") if !@plain;
    if (!%facts) {
        return "pass" if @likely || ($signal eq "SIG_CHLD" ? @numbered : grep (/\d/, @plain));
        return ("undecided", "'$plain[0]' may come from $handler, or may be a line for debugging");
    }
    return judge_message ($signal, \%facts, \@likely, \@plain);
}

sub judge_message {
    my ($signal, $facts, $likely, $plain) = @_;
    my (%tid_of) = map { reverse (split (/:/)) } grep (/:/, values %$facts);
    my ($with_tids) = sub {
        my ($line) = @_;
        $line =~ s/\b(\w+)\b/$tid_of{$1} || $1/ge if numbers ($line) < 2 && $line !~ /\(\d+\)/;
        return $line;
    };
    my ($says) = sub {
        return $signal eq "SIG_CHLD" ? scalar (counts ($_[0], $facts)) : scalar (numbers ($with_tids->($_[0])));
    };
    my (@lines) = grep ($says->($_), @$likely);
    my (@wider) = grep ($says->($_), @$plain);
    my ($judge) = sub {
        my ($text) = join ("\n", @_);
        return judge_counts ($text, $facts) if $signal eq "SIG_CHLD";
        return judge_parties (join ("\n", map ($with_tids->($_), @_)), $facts) if $signal eq "SIG_USER";
        return grep ($_ == $facts->{lifetime}, numbers ($text)) ? "pass" : "fail";
    };
    my ($kind) = $judge->(@lines);
    ($kind, @lines) = ($judge->(@wider), @wider) if $kind eq "fail" && !($signal eq "SIG_CHLD" && counts ("@lines", $facts) > 1);

    my (%times);
    my ($shape) = sub { (my $line = $_[0]) =~ s/-?\d+|\b(\w+)\b/defined $1 && !$tid_of{$1} ? $1 : "#"/ge; $line };
    $times{$shape->($_)}++ foreach @lines;
    my ($again) = grep ($times{$shape->($_)} > 1, reverse (@lines));
    if (defined $again && $signal ne "SIG_CPU") {
        my ($rest) = $judge->(grep ($times{$shape->($_)} == 1, @lines));
        return ($rest eq "pass" ? "undecided" : "fail", "the handler of $signal should have run once, but '$again' is a second message");
    }
    my ($wanted) = $signal eq "SIG_CHLD" ? "$facts->{created} children created and $facts->{alive} alive"
      : $signal eq "SIG_CPU" ? "the lifetime, $facts->{lifetime}"
      : "that thread " . tid ($facts->{from}) . " sent it to thread " . tid ($facts->{to});
    return ($kind, "the handler of $signal should have said $wanted, but it said '" . join (" ", @lines ? @lines : @$plain) . "'");
}

sub tid { return (split (/:/, $_[0]))[0] }

sub numbers {
    (my $text = $_[0]) =~ s/$is{other_number}/ /g;
    my (@numbers) = $text =~ /\d+/g;
    return @numbers;
}

# The numbers of a SIG_CHLD message, without the tids.  A dash before every number is punctuation.
sub counts {
    my ($text, $facts) = @_;
    $text =~ s/$is{other_number}/ /g;
    my (@tids) = map (tid ($_), grep (/:/, values %$facts));
    my (@counts);
    while ($text =~ /((?<![\w-])-)?(\d+)/g) {
        my ($sign, $number, $before) = ($1 || "", $2 + 0, substr ($text, 0, $-[0]));
        my ($is_count) = $number == $facts->{created} || $number == $facts->{alive};
        next if grep ($_ == $number, @tids) && (!$is_count || $before =~ $is{before_tid});
        push (@counts, "$sign$number");
    }
    s/-// foreach @counts > 1 && !grep (!/-/, @counts) ? @counts : ();
    return @counts;
}

# Pairs the numbers with their labels, in order: "created 7, alive 6", "7 created, 6 alive" or "alive/total: 6/7".
sub judge_counts {
    my ($text, $facts) = @_;
    my (@counts) = counts ($text, $facts);
    my (%place) = map { $text =~ $is{$_} ? ($_, $-[0]) : () } qw (created alive dead);
    delete $place{dead} if keys (%place) > @counts;
    my (@labels) = sort { $place{$a} <=> $place{$b} } keys %place;
    if (@labels > 1 && @labels == @counts) {
        my (%said) = map { ($labels[$_], $counts[$_]) } 0...$#labels;
        return grep (!defined $said{$_} || $said{$_} != $facts->{$_}, qw (created alive)) ? "fail" : "pass";
    }
    my ($created, $alive) = @$facts{qw (created alive)};
    return "fail" if !grep ($_ == $created, @counts) || grep ($_ == $alive, @counts) < ($created == $alive ? 2 : 1);
    return !@labels || $text =~ /$is{alive}\D{0,20}$alive(?!\d)|(?<!\d)$alive(?: +[a-z]+){0,3} +$is{alive}/ ? "pass" : "undecided";
}

# Both threads must be named, and no word may give one the other's role.
sub judge_parties {
    my ($text, $facts) = @_;
    my ($from, $to) = (tid ($facts->{from}), tid ($facts->{to}));
    my (@named) = grep ($_ == $from || $_ == $to, numbers ($text));
    return "fail" if !grep ($_ == $from, @named) || !grep ($_ == $to, @named);
    my (@senders) = ($text =~ /$is{sender_before}/g, $text =~ /$is{sender_after}/g);
    my (@receivers) = ($text =~ /$is{receiver_before}/g, $text =~ /$is{receiver_after}/g);
    my ($right) = grep ($_ == $from, @senders) + grep ($_ == $to, @receivers);
    my ($wrong) = grep ($_ == $to, @senders) + grep ($_ == $from, @receivers);
    return $wrong > $right ? "fail" : $right > $wrong || (!$wrong && $named[0] == $from) ? "pass" : "undecided";
}

1;
