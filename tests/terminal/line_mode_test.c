#include <signal.h>

#include "terminal/harness.h"

static void start_line_mode(const char *command, const char *prompt)
{
    pane_open();
    pane_start(command);
    pane_wait_for_last_row(prompt);
}

static void halt(int status)
{
    pane_type("@HALT\r");
    pane_wait_for_status(status);
}

START_TEST(variables_are_fetched_into_lines_and_saved)
{
    start_line_mode("edt-var set TOWN Umeå; edt-var --jv set BUILD.STATE ready; edt -l out",
                    "   1.");
    pane_type("@GETVAR 'tow\t");
    pane_wait_for_last_row("   1.     @GETVAR 'TOWN'");
    pane_type("=1\r@GETJV 'BU\t");
    pane_wait_for("@GETJV 'BUILD.STATE'");
    pane_type("=2\r@PRINT\r");
    pane_wait_for("   1.0000 Umeå\n   2.0000 ready\n");
    pane_type("@WRITE\r");
    halt(0);
    assert_file("out", bytes_of("Umeå\nready\n"));
    pane_assert_restored();
}
END_TEST

START_TEST(the_prompt_follows_the_line_number_and_edit)
{
    start_line_mode("edt -l", "   1.");
    pane_type("one\r\r");
    pane_press("F1");
    pane_type("three");
    pane_press("F5");
    pane_type("@10.25\r");
    pane_wait_for_last_row("  10.25");
    pane_type("@EDIT ONLY\r");
    pane_wait_for_last_row("*");
    pane_type("@PRINT\r");
    pane_wait_for("   1.0000 one\n   2.0000\n   3.0000 three\n*");
    pane_type("@3\r@EDIT PRINT\r");
    pane_wait_for("*@EDIT PRINT\n   3.0000 three\n   3.\n");
}
END_TEST

START_TEST(the_line_is_edited_with_the_usual_keys)
{
    start_line_mode("edt -l", "   1.");
    pane_type("größer wrong");
    pane_press("C-w BSpace Home DC G C-Right ! Left NPage S-F7");
    pane_type("\033[99;9~@PRINT\r");
    pane_wait_for("   1.0000 Größer!\n");
    pane_type("dropped\003@PRINT $\r");
    pane_wait_for("dropped\n   2.     @PRINT $\n   1.0000 Größer!\n");
}
END_TEST

START_TEST(editrc_can_choose_the_keys_of_vi)
{
    write_file(".editrc", bytes_of("edt:bind -v\n"));
    start_line_mode("edt -l", "   1.");
    pane_type("bc\0330ia\r@pri\t\r");
    pane_wait_for("   1.0000 abc\n");
    pane_paste("pasted\n");
    pane_wait_for("   2.     pasted\n   3.\n");
}
END_TEST

START_TEST(end_of_input_is_halt_with_its_question)
{
    start_line_mode("edt -l", "   1.");
    pane_type("unsaved\r\004");
    pane_wait_for("EDT0900");
    pane_wait_for("(Y=YES; N=NO)?");
    pane_type("n\r");
    pane_wait_for_last_row("   2.");
    pane_type("\004y\r");
    pane_wait_for_status(0);
    pane_assert_restored();
}
END_TEST

START_TEST(create_read_takes_any_line_as_text)
{
    start_line_mode("edt -l", "   1.");
    pane_type("@CREATE 5 READ 'Name? '\r");
    pane_wait_for_last_row("Name?");
    pane_type("@HAL\t!\r@IF 5 = 5:@PRINT 5:5-5 X\r");
    pane_wait_for("   5.0000 09\n");
    pane_type("@CREATE 6 READ 'Again? '\r\003");
    pane_wait_for("EDT5501");
}
END_TEST

START_TEST(a_paste_keeps_tabs_empty_lines_and_long_lines)
{
    struct buffer text = {0};
    buffer_append_string(&text, "\tname\tö\n\n");
    buffer_append_repeated(&text, bytes_of("long "), 2000);
    buffer_append_repeated(&text, bytes_of("\nmore"), 500);
    buffer_append_string(&text, "\n@WRITE\n@HA");
    start_line_mode("edt -l out", "   1.");
    pane_paste(buffer_string(&text));
    pane_type("LT\r");
    pane_wait_for_status(0);
    assert_file("out", (struct bytes){text.data, text.length - strlen("@WRITE\n@HA")});
    assert_file("state/history", bytes_of("edt history 1\n@HALT\n"));
    buffer_free(&text);
}
END_TEST

START_TEST(tab_completes_and_lists_only_in_statements)
{
    write_file("notes.txt", bytes_of("first\n"));
    start_line_mode("edt -l", "   1.");
    pane_type("@ope\tposix\tno\t\r");
    pane_wait_for("@OPEN POSIX-FILE=notes.txt\n");
    pane_type("@GETJ\t\025@PR\t");
    pane_wait_for("   2.     @PR\nPREFIX  PRINT   PROC\n   2.     @PR\n");
    pane_type("\025a\tb\r@WRITE\r");
    halt(0);
    assert_file("notes.txt", bytes_of("first\na\tb\n"));
}
END_TEST

START_TEST(the_history_outlasts_the_run)
{
    start_line_mode("edt -l", "   1.");
    pane_type("@NOTE grün\r@NOTE other\r");
    halt(0);
    pane_start("edt -l");
    pane_wait_for_last_row("   1.");
    pane_press("Up Up Up");
    pane_wait_for_last_row("   1.     @NOTE grün");
    pane_type("\003\022oth\005");
    pane_wait_for_last_row("   1.     @NOTE other");
}
END_TEST

START_TEST(ctrl_z_and_system_get_the_terminal_as_it_was)
{
    start_line_mode("edt -l", "   1.");
    pane_type("half\032");
    pane_wait_for_status(128 + SIGTSTP);
    pane_assert_restored();
    pane_start("fg");
    pane_wait_for_last_row("   1.     half");
    pane_type("\025@SYSTEM 'PS1=\"$ \" sh -i'\r");
    pane_assert_restored();
    pane_type("exit\r");
    pane_wait_for_last_row("   1.");
    pane_type("@SYSTEM 'printf \"no end\"'\r");
    pane_wait_for("\nno end\n   1.\n");
    halt(0);
}
END_TEST

START_TEST(ctrl_c_ends_a_runaway_procedure_and_what_was_typed_ahead)
{
    start_line_mode("edt -l", "   1.");
    pane_type("@PROC 1\r@@CREATE #S1 'runs'\r@@PRINT #S1\r@@GOTO 3\r@END\r@DO 1\r");
    pane_wait_for("#S01 runs");
    pane_type("ahead\r\032");
    pane_wait_for_status(128 + SIGTSTP);
    pane_start("fg");
    pane_wait_for_state("#{pane_current_command}", "edt");
    pane_type("\003");
    pane_wait_for("EDT5501");
    pane_wait_for_last_row("   1.");
}
END_TEST

START_TEST(ctrl_c_in_a_command_ends_the_procedure_too)
{
    start_line_mode("edt -l", "   1.");
    pane_type("@PROC 1\r@@SYSTEM 'echo waits; exec cat'\r@@GOTO 1\r@END\r@DO 1\r");
    pane_wait_for_last_row("waits");
    pane_press("C-c");
    pane_wait_for("EDT5501");
    pane_wait_for_last_row("   1.");
}
END_TEST

START_TEST(control_bytes_are_printed_as_smudges_in_any_locale)
{
    write_file("in", bytes_of("ä\033]2;title\007\n"));
    start_line_mode("edt -l in", "   2.");
    pane_type("@PRINT\r");
    pane_wait_for("ä\uFFFD]2;title\uFFFD\n");
    halt(0);
    pane_start("LC_ALL=C TERM=dumb edt -l in");
    pane_wait_for_last_row("   2.");
    pane_type("ö\r@PRINT\r@WRITE\r");
    pane_wait_for("??]2;title?\n   2.0000 ?\n");
    halt(0);
    assert_file("in", bytes_of("ä\033]2;title\007\nö\n"));
}
END_TEST

START_TEST(a_signal_ends_the_dialog_and_writes_nothing_back)
{
    write_file("in", bytes_of("old\n"));
    start_line_mode("edt -l in", "   2.");
    pane_type("new\r");
    pane_wait_for_last_row("   3.");
    pane_signal(SIGTERM);
    pane_wait_for_status(128 + SIGTERM);
    pane_wait_for("EDT1895");
    pane_assert_restored();
    assert_file("in", bytes_of("old\n"));
    wait_for_success("edt --recover | grep /in");
}
END_TEST

START_TEST(a_signal_ends_a_write_to_a_pipe_that_nobody_empties)
{
    pane_open();
    wait_for_success("seq 100000 > in && mkfifo pipe");
    pane_start("edt -l in 3<> pipe");
    pane_wait_for(".");
    pane_type("unsaved\r@XWRITE FILE=/dev/fd/3\r");
    wait_for_success("head -c 1 pipe");
    pane_signal(SIGTERM);
    pane_wait_for_status(128 + SIGTERM);
    pane_wait_for("EDT1895");
    pane_assert_restored();
}
END_TEST

START_TEST(a_stopped_dialog_can_be_killed)
{
    start_line_mode("edt -l", "   1.");
    pane_type("unsaved\r\032");
    pane_wait_for_status(128 + SIGTSTP);
    pane_type("kill %1; bg\r");
    pane_wait_for("EDT1895");
    pane_type("\r");
    pane_assert_restored();
}
END_TEST

START_TEST(a_lost_terminal_ends_the_dialog_even_without_a_signal)
{
    start_line_mode("trap '' HUP; EDT_MONJV=STATE edt -l", "   1.");
    pane_type("unsaved\r@SYSTEM 'echo waits; exec cat'\r");
    pane_wait_for_last_row("waits");
    pane_hang_up();
    wait_for_success("edt-var --jv get STATE | grep '^[$]A' && edt --recover | grep .");
}
END_TEST

START_TEST(a_closed_pipe_ends_the_dialog_without_a_loss)
{
    start_line_mode("edt -l | head -n 1", "   1.");
    pane_type("unsaved\r@PROC 1\r@@PRINT #S0\r@@GOTO 1\r@END\r@DO 1\r");
    pane_wait_for("EDT1895");
    pane_wait_for_status(0);
    pane_assert_restored();
    wait_for_success("edt --recover | grep .");
}
END_TEST

START_TEST(redirected_input_has_no_prompts_and_ends_without_a_loss)
{
    write_file("script",
               bytes_of("ä\r\n\n@CREATE 3 READ 'unseen'\n@answer\n@PRINT\n@HALT\nN\nlast"));
    pane_open();
    pane_start("edt -l <script >out 2>messages");
    pane_wait_for_status(0);
    wait_for_success("grep EDT0904 messages && grep EDT1895 messages && edt --recover | grep .");
    wait_for_success("grep -x '   1.0000 ä' out && grep -x '   3.0000 @answer' out");
    pane_start("edt -l <.");
    pane_wait_for("EDT8292");
    pane_wait_for_status(100);
}
END_TEST

Suite *test_suite(void)
{
    return SUITE_OF(
        "L mode", variables_are_fetched_into_lines_and_saved,
        the_prompt_follows_the_line_number_and_edit, the_line_is_edited_with_the_usual_keys,
        editrc_can_choose_the_keys_of_vi, end_of_input_is_halt_with_its_question,
        create_read_takes_any_line_as_text, a_paste_keeps_tabs_empty_lines_and_long_lines,
        tab_completes_and_lists_only_in_statements, the_history_outlasts_the_run,
        ctrl_z_and_system_get_the_terminal_as_it_was,
        ctrl_c_ends_a_runaway_procedure_and_what_was_typed_ahead,
        ctrl_c_in_a_command_ends_the_procedure_too,
        control_bytes_are_printed_as_smudges_in_any_locale,
        a_signal_ends_the_dialog_and_writes_nothing_back, a_stopped_dialog_can_be_killed,
        a_signal_ends_a_write_to_a_pipe_that_nobody_empties,
        a_lost_terminal_ends_the_dialog_even_without_a_signal,
        a_closed_pipe_ends_the_dialog_without_a_loss,
        redirected_input_has_no_prompts_and_ends_without_a_loss);
}
