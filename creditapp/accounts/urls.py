from django.contrib.auth.decorators import login_not_required
from django.urls import path
from django.views.i18n import set_language

from creditapp.accounts import single_sign_on, views

app_name = "accounts"
urlpatterns = [
    path("login/", views.LoginView.as_view(), name="login"),
    path("login/bank/", single_sign_on.start, name="single_sign_on"),
    path("login/bank/callback/", single_sign_on.finish, name="single_sign_on_callback"),
    path("logout/", views.LogoutView.as_view(), name="logout"),
    path("language/", login_not_required(set_language), name="language"),
    path("account/password/", views.change_password, name="password"),
    path("account/second-factor/", views.second_factor, name="second_factor"),
    path("users/", views.user_list, name="users"),
    path("users/new/", views.edit_user, name="new_user"),
    path("users/<int:user_id>/", views.edit_user, name="user"),
]
