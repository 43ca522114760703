"""Drives a small atlas, from its folder, in Debian's headless Chromium."""

import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from tests.known import needs

pytestmark = needs("chromium", "chromedriver")
START, END = [["2", "3", "6", "4", "1", "5"], [], []], [[], [], ["1", "2", "3", "4", "5", "6"]]


@pytest.fixture
def browser(atlas, monkeypatch):
    monkeypatch.setenv("SE_OFFLINE", "true")
    monkeypatch.setenv("SE_AVOID_STATS", "true")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("--headless", "--disable-dev-shm-usage", "--no-proxy-server"):
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # Chromium refuses to start as root without.
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    options.ignore_local_proxy_environment_variables()
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        driver.get((atlas / "index.html").as_uri())
        yield driver
        assert driver.get_log("browser") == []


def states(browser):
    """The containers of each state that can be seen."""
    return [
        [stack.text.split() for stack in state.find_elements(By.CSS_SELECTOR, ".stack, .row")]
        for state in browser.find_elements(By.CSS_SELECTOR, ".states > li")
        if state.is_displayed()
    ]


def test_by_mouse(browser):
    assert states(browser) == [START]
    browser.find_element(By.ID, "next").click()
    assert states(browser) not in ([START], [])
    browser.find_element(By.ID, "back").click()
    assert states(browser) == [START]
    for _ in range(6):
        browser.find_element(By.ID, "next").click()
    browser.find_element(By.ID, "play").click()
    WebDriverWait(browser, 60).until(lambda _: states(browser) == [END])
    assert browser.find_element(By.ID, "play").text == "Play"

    browser.find_element(By.CSS_SELECTOR, '.grid [title="F(2,∞)"]').click()
    browser.find_element(By.LINK_TEXT, "F(∞,2)").click()
    assert browser.find_element(By.TAG_NAME, "h1").text == "F(∞,2)"
    assert browser.find_element(By.TAG_NAME, "math").size["width"] > 100


def test_a_networks_page(browser):
    browser.find_element(By.LINK_TEXT, "A stack and a queue in parallel").click()
    assert browser.find_element(By.TAG_NAME, "h1").text == "A stack and a queue in parallel"
    words = browser.find_element(By.CLASS_NAME, "diagram").text.split()
    assert words == ["input", "A", "stack", "B", "queue", "output", "1", "2", "3", "4"]
    ((waiting, *others),) = states(browser)
    assert (sorted(waiting), others) == (END[-1], [[], [], []])
    browser.find_element(By.ID, "next").click()
    assert states(browser)[0][0] == waiting[1:]
    ActionChains(browser).send_keys(*[Keys.ARROW_RIGHT] * 20).perform()
    assert states(browser) == [[[], *END]]
    browser.find_element(By.LINK_TEXT, "All machines").click()
    assert browser.find_element(By.CLASS_NAME, "machines").is_displayed()


def test_by_keyboard(browser):
    def press(*keys):
        ActionChains(browser).send_keys(*keys).perform()

    def tab_to(attribute, ending):
        for _ in range(40):
            press(Keys.TAB)
            if (browser.switch_to.active_element.get_attribute(attribute) or "").endswith(ending):
                return
        pytest.fail(f"Tab never reaches {ending}")

    tab_to("id", "next")
    press(*[Keys.ENTER] * 3, *[Keys.ARROW_RIGHT] * 20)
    assert states(browser) == [END]
    press(*[Keys.ARROW_LEFT] * 20)
    assert states(browser) == [START]
    tab_to("href", "F-1-2.html")
    press(Keys.ENTER)
    WebDriverWait(browser, 60).until(lambda _: browser.title.startswith("F(1,2)"))


def test_on_a_phone_with_scripts_off(browser, atlas):
    phone = {"width": 360, "height": 700, "deviceScaleFactor": 1, "mobile": True}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", phone)
    browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": True})
    for page in ("F-2-inf.html", "network-increasing-stack-then-stack.html", "index.html"):
        browser.get((atlas / page).as_uri())
        assert browser.execute_script("return document.documentElement.scrollWidth") == 360
    first, *_, last = states(browser)
    assert (first, last) == (START, END)
    assert not browser.find_element(By.ID, "next").is_displayed()
