# Stands in for Pintos's tests/tests.pm when a checker lies outside a Pintos tree.  It has the routines that checkers
# of thread tests call, under the same names.  A fault or a hang never gets here, so they look at the output alone.
use strict;
use warnings;

sub pass;
sub fail;

our ($test, $src_dir) = @ARGV;

# What a checker prints becomes part of its verdict.
my $printed = "";
open (my $notes, ">", \$printed) or die "$!\n";
select ($notes);

sub finish {
    my ($verdict, @messages) = @_;
    open (my $result, ">", "$test.result") or die "$test.result: $!\n";
    print $result map { /\n\z/ ? $_ : "$_\n" } $verdict, grep { length } @messages, $printed;
    close ($result);
    exit 0;
}

sub pass { finish ("PASS", @_) }
sub fail { finish ("FAIL", @_) }

sub read_text_file {
    my ($path) = @_;
    open (my $file, "<", $path) or die "$path: $!\n";
    chomp (my @lines = <$file>);
    return @lines;
}

sub common_checks {
    my (undef, @lines) = @_;
    fail $_ for grep { /PANIC|FAIL|TIMEOUT/ } @lines;
}

sub get_core_output {
    my (undef, @lines) = @_;
    shift @lines while @lines && $lines[0] !~ /^Executing '.*':$/;
    my ($end) = grep { $lines[$_] =~ /^Execution of '.*' complete\.$/ } 0 .. $#lines;
    fail "The test did not run to its end." if !defined $end;
    return @lines[1 .. $end - 1];
}

sub compare_output {
    my ($run, @options) = @_;
    my ($output, $accepted) = splice (@options, -2);
    my (%options) = @options;
    my @lines = get_core_output ($run, @$output);
    @lines = grep { !/^[\w-]+: exit\(-?\d+\)$/ } @lines if delete $options{IGNORE_EXIT_CODES};
    delete $options{IGNORE_USER_FAULTS};
    die "unknown option $_\n" for keys %options;

    my %texts = ref $accepted eq "HASH" ? %$accepted : map { ($_ + 1, $accepted->[$_]) } 0 .. $#$accepted;
    for my $key (sort keys %texts) {
        return $key if join ("\n", split ("\n", $texts{$key}), "") eq join ("\n", @lines, "");
    }
    fail "The output is:", map ("  $_", @lines), map { ("It may be:", map ("  $_", split ("\n"))) } @texts{sort keys %texts};
}

sub check_expected {
    my ($accepted) = pop;
    my @output = read_text_file ("$test.output");
    common_checks ("run", @output);
    compare_output ("run", @_, \@output, $accepted);
}

1;
